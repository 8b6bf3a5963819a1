// Routing when one scenario is drawn for the whole trip, and the traveller is
// not told which. A policy still sees only the node and the time left.
//
// The best such policy is hard to find, so the answer is the best of several
// candidates, each evaluated exactly in every scenario:
//
//   1. the least-expected-time path;
//   2. the optimal policy for the pooled durations, taken as independent;
//   3. the best fixed path that a search of limited size finds;
//   4. unless the scenarios are a sample, the best of those after
//   improvement.h.
//
// Where the scenarios are a sample, a path from a large search is taken only if
// it is clearly better, since it would otherwise fit the sample's accidents.
//
// The bound is the wait-and-see value: the mean of the scenarios' own optima.
// The answer is optimal only if it meets that bound.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Solves for the problem's deadline or probability, with the fixed paths and
// the likeliest route if it asks for them. The origin must have a route. The
// network is left with the solution's deadline.
absl::StatusOr<Solution> SolveWithScenarios(Network& network,
                                            SolveContext& context);

}  // namespace punctual::routing
