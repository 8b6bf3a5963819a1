// Reads the files that hold certificates, keys and tokens.

#pragma once

#include <string>

#include "absl/status/statusor.h"

namespace punctual::server {

// Returns the contents of a file of up to 1 MiB, without any UTF-8 byte order
// mark. Errors name the path.
absl::StatusOr<std::string> ReadSecretFile(const std::string& path);

}  // namespace punctual::server
