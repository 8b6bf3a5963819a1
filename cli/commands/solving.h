// The steps that all solving commands share: check outputs, solve, and write.

#pragma once

#include <functional>
#include <string>

#include "absl/status/status.h"
#include "cli/client.h"
#include "cli/commands/commands.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

void ApplyFlags(const CallFlags& flags, v1::Options& options);

// From now on, a failed write is an error and does not end the process, so that
// a closed pipe loses no output file, and Ctrl-C leaves no temporary file. Call
// it once, while the process has one thread.
void ProtectOutputFiles();

// The first step of a solving command: checks each output, and calls
// ProtectOutputFiles if there are any. Without them a closed pipe ends the
// process silently, as it does other programs.
absl::Status PrepareOutputs(const SolvingFlags& flags,
                            const std::string& input);

// The checks of PrepareOutputs alone, for a further input.
absl::Status CheckOutputs(const SolvingFlags& flags, const std::string& input);

// Returns an error if the output cannot be written, or would replace the input.
absl::Status CheckOutput(std::string_view flag, const std::string& path,
                         const std::string& input);

// Applies the flags to the request and calls the solver. The request is moved
// into the answer.
absl::StatusOr<v1::SavedAnswer> SolveWithFlags(Connection& connection,
                                               v1::SolveRequest& request,
                                               const SolvingFlags& flags,
                                               const OnProgress& on_progress);

// Solves with a progress bar, and then prints and writes the answer, to which
// `amend` may first add. With --emit-request it only writes the request.
absl::Status SolveAndPrint(
    v1::SolveRequest& request, const SolvingFlags& flags,
    const std::function<void(v1::SavedAnswer&)>& amend = {});

}  // namespace punctual::cli
