// The stochastic on-time arrival (SOTA) problem: find the adaptive routing
// policy with the best chance of arriving by a deadline, in a network whose
// travel times are random and independent. The method is that of Dean,
// "Speeding up Stochastic Dynamic Programming with Zero-Delay Convolution",
// section 3.1. With t steps left at a node,
//
//   chance[destination][t] = 1,
//   chance[node][t] = max over its edges of the sum over k <= t of
//                     Pr[duration = k] chance[target][t - k].
//
// For m edges and T steps it takes O(m T log^2 T), and O(m T) memory.
// Where edges that may take no time form a cycle, the chances are the least
// solution of these equations.
//
// Accuracy is absolute. Chances within 1e-13 of each other count as equal, so a
// value, and what the policy attains, are within 2e-13 of the optimum for each
// edge on a trip.
//
// Among edges with equal chances, the policy takes the one with the least
// expected time to finish under the policy itself. So within one period it
// never circles to use up spare time, and with no hope left it follows the
// least-expected-time path. That expected time is exact for durations with up
// to twelve values, and is worked out from twelve quantiles of the others.
//
// With a time of day, the distribution is that of the period in which the edge
// is entered, and chance[node][t - 1] joins the maximum: the traveller may
// wait. On a tie the policy drives, unless that only leads away from the
// destination (see sweep/waiting.h). With scenarios, the best policy is not
// known: see scenarios/scenarios.h.
//
// The implementation is in these subfolders:
//
//   network/    the checked graph, its periods, time windows and durations
//   sweep/      the order of computation, and the kernels of both objectives
//   on_time/    the SOTA recurrence above
//   costs/      the recurrence for the least expected cost
//   paths/      fixed paths, for trips that cannot be re-routed
//   following/  what a given policy does: its chances and its likeliest route
//   scenarios/  durations that happen together
//   backtest/   how often promises hold in scenarios that were left out

#pragma once

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Solves for the objective that the problem asks for. Errors name fields as the
// API does, from "routing." or "grid." on. At the time limit there is still a
// solution: see Solution::termination. Only a search for the least time
// (Problem::probability) fails then, with DEADLINE_EXCEEDED, if not even one
// route could be evaluated.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

// Checks the problem and estimates its memory and work, at the cost of a few
// shortest-path trees.
absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// The least number of steps with which `chances` reaches `probability`, or
// nothing if that is more than `deadline`.
std::optional<Steps> StepsNeeded(const ValueFunction& chances,
                                 double probability, Steps deadline);

}  // namespace punctual::routing
