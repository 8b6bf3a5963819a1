#pragma once

#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace punctual::cli {

// An error if the file could not be written. It is for finding out before a
// long solve, and leaves nothing behind.
absl::Status CheckWritable(const std::string& path);

// The file holds either what it did before or all of `bytes`, whatever fails. A
// pipe or a device is simply written to.
absl::Status WriteFile(const std::string& path, std::string_view bytes);

}  // namespace punctual::cli
