#pragma once

#include <string>

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

void ApplyFlags(const CallFlags& flags, v1::Options& options);

// An error if an output cannot be written, or would replace the input.
absl::Status CheckOutputs(const SolvingFlags& flags, const std::string& input);

// Applies the flags to the request, has it solved, and prints and saves the
// answer.
absl::Status SolveAndPrint(v1::SolveRequest& request,
                           const SolvingFlags& flags);

}  // namespace punctual::cli
