// The commands of `punctual`: the general ones, and those that problems add.

#pragma once

#include "absl/status/statusor.h"
#include "cli/flags/command_line.h"

namespace punctual::cli {

// Returns what the arguments ask for, which may be to print the help. Wrong
// usage is an INVALID_ARGUMENT error.
absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv);

}  // namespace punctual::cli
