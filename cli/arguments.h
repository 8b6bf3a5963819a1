#pragma once

#include <functional>

#include "absl/status/statusor.h"

namespace punctual::cli {

using Command = std::function<absl::Status()>;

// What the command line asks for, which may be help. INVALID_ARGUMENT for bad
// usage.
absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv);

}  // namespace punctual::cli
