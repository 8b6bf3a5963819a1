#pragma once

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Applies the flags to the request, has it solved, and prints the answer.
absl::Status SolveAndPrint(v1::SolveRequest& request,
                           const SolvingFlags& flags);

}  // namespace punctual::cli
