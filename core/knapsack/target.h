// Fixed sizes and random values or costs (Dean, section 4.4). With a capacity c
// and a value v still needed, the best chance of getting there is
//
//   Q[c][v] = max over the items with s_i <= c of
//             sum over x of Pr[v_i = x] Q[c - s_i][v - x],
//
// and 1 for every v <= 0. A cover is the same with the demand and the budget
// that are left, where Q is 1 once the demand is met and 0 beyond the budget.
// Only the C capacities that the sizes can leave are computed, so for V steps
// it takes O(n C V log V). The error is about 1e-14 for each item that goes in.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// Solves the problem. Errors name fields as the API does. At the time limit the
// solution has no policy, a value of 0 and a bound of 1.
absl::StatusOr<Solution> Solve(const TargetProblem& problem,
                               SolveContext& context);
absl::StatusOr<Estimate> EstimateCost(const TargetProblem& problem,
                                      SolveContext& context);

// Checks the problem, and returns the steps of its target or budget.
absl::StatusOr<Steps> Check(const TargetProblem& problem,
                            SolveContext& context);

}  // namespace punctual::knapsack
