// Adaptive routing for the best chance of arriving by a deadline (Dean,
// "Speeding up Stochastic Dynamic Programming with Zero-Delay Convolution",
// section 3.1). With t steps left at a node,
//
//   chance[destination][t] = 1,
//   chance[node][t] = max over its edges of the sum over k <= t of
//                     Pr[duration = k] chance[target][t - k].
//
// For m edges and T steps it takes O(m T log^2 T), and O(m T) memory.
// Where edges that may take no time form a cycle, it is the least solution.
//
// Accuracy is absolute. Chances within 1e-13 of each other count as equal, so a
// value, and what the policy attains, are within 2e-13 of the optimum for each
// edge on a trip.
//
// Among edges with equal chances, the policy takes the one with the least
// expected time to finish under the policy itself. So it never circles to use
// up spare time, and with no hope left it follows the route of least expected
// time. That expected time is exact for durations with up to eight values, and
// is worked out from eight quantiles of the others.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// The least expected cost is in costs.h, and fixed paths are in fixed_path.h.
// Errors name fields as the API does, from "routing." or "grid." on. At the
// time limit there is still a solution: see Solution::termination. Only a least
// time fails, with DEADLINE_EXCEEDED, if not even one route could be valued.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

// Checks the problem and sizes it up, at the cost of a few shortest-path trees.
absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// The least steps, up to the deadline, with which there is such a chance.
std::optional<Steps> StepsNeeded(const ValueFunction& chances,
                                 double probability, Steps deadline);

}  // namespace punctual::routing
