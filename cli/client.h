// Calls the RPCs of the solver, and reads and checks their whole streams.

#pragma once

#include <functional>

#include "absl/status/statusor.h"
#include "cli/connection.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

using OnProgress = std::function<void(const v1::Progress&)>;

// Returns the answer without its request. The error is DATA_LOSS or UNAVAILABLE
// if no attempt delivers all the chunks that the summary announces. Unless
// `keep_tables` is set, the tables are discarded.
absl::StatusOr<v1::SavedAnswer> CallSolve(Connection& connection,
                                          const v1::SolveRequest& request,
                                          bool keep_tables,
                                          const OnProgress& on_progress);

absl::StatusOr<v1::Evaluation> CallEvaluate(Connection& connection,
                                            const v1::EvaluateRequest& request,
                                            const OnProgress& on_progress);

absl::StatusOr<v1::BacktestResult> CallBacktest(
    Connection& connection, const v1::BacktestRequest& request,
    const OnProgress& on_progress);

}  // namespace punctual::cli
