#pragma once

#include <string>

#include "absl/status/statusor.h"

namespace punctual::server {

// A certificate, key or token file of up to 1 MiB. Errors name the path.
absl::StatusOr<std::string> ReadSecretFile(const std::string& path);

}  // namespace punctual::server
