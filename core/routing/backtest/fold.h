// Divides a network's scenarios into those to solve on and those to replay on.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"
#include "core/base/solve_context.h"
#include "core/routing/backtest/backtest.h"
#include "core/routing/problem.h"

namespace punctual::routing {

// Two problems with the same nodes and edges, so that a policy for one is a
// policy for the other. Neither has a trip yet.
struct Fold {
  // It holds nothing that depends on the scenarios that are left out.
  Problem training;
  // Its pooled durations are made from its own scenarios, since a replay on
  // those of `training` would only confirm the fit. An edge that none of its
  // scenarios has takes the pooled durations of `training`.
  Problem left_out;
  MemoryCharge charge;
  ReplayCases cases = {};
};

// Leaves out the scenarios whose index is `fold` modulo `*problem.folds`. The
// problem must be valid, with its folds and the pooling of every edge.
absl::StatusOr<Fold> MakeFold(const BacktestProblem& problem, int fold,
                              SolveContext& context);

}  // namespace punctual::routing
