// Knapsacks and covers with random sizes (Dean, "Speeding up Stochastic Dynamic
// Programming with Zero-Delay Convolution", sections 4.1 to 4.3). For items
// that repeat, with j steps left,
//
//   V[j] = max over i of the sum over k <= j of Pr[s_i = k] (v_i + V[j - k]).
//
// For n items and T steps it takes O(n T log^2 T). renewal.h adds covers, sizes
// of 0 and arrivals, and once.h has items that are used once.
//
// Round-off errors are about 1e-13 of the value for each item that goes in.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// Solves the problem. Errors name fields as the API does. At the time limit
// there is still a solution: see Solution::termination.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

// Checks the problem, and estimates the memory and work of solving it.
absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// Checks the problem, and returns the steps of its capacity or demand.
absl::StatusOr<Steps> Check(const Problem& problem, SolveContext& context);

}  // namespace punctual::knapsack
