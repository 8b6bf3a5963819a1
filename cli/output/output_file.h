// Writes one output file without ever leaving it half written.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace punctual::cli {

// Returns an error if the file cannot be written, so that the user learns of it
// before a long solve. It leaves nothing behind.
absl::Status CheckWritable(const std::string& path);

// Writes atomically: whatever fails, the file holds either its old content or
// all of `bytes`. A pipe or a device is written to directly.
absl::Status WriteFile(const std::string& path, std::string_view bytes);

}  // namespace punctual::cli
