// The RPCs, with their streams read to the end and checked.

#pragma once

#include <functional>

#include "absl/status/statusor.h"
#include "cli/connection.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

using OnProgress = std::function<void(const v1::Progress&)>;

// The answer lacks its request. DATA_LOSS or UNAVAILABLE if no stream brings
// all that its summary announces.
absl::StatusOr<v1::SavedAnswer> CallSolve(Connection& connection,
                                          const v1::SolveRequest& request,
                                          bool keep_tables,
                                          const OnProgress& on_progress);

absl::StatusOr<v1::Evaluation> CallEvaluate(Connection& connection,
                                            const v1::EvaluateRequest& request,
                                            const OnProgress& on_progress);

}  // namespace punctual::cli
