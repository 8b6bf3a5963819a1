// The trips of a back-test: checks those that are given, or draws them.

#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/backtest/backtest.h"

namespace punctual::routing {

// Every trip of the result has a route. The problem's network must be valid.
absl::StatusOr<std::vector<BacktestTrip>> TripsOf(
    const BacktestProblem& problem, SolveContext& context);

}  // namespace punctual::routing
