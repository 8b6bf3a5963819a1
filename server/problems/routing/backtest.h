// Translates between the messages of a back-test and the core.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/task.h"

namespace punctual::server {

// The module's `backtest`.
absl::StatusOr<v1::BacktestResult> BacktestRouting(
    const v1::BacktestRequest& request, const Task& task,
    SolveContext& context);

}  // namespace punctual::server
