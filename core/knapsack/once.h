// Each item at most once (Dean 4.3).

#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// Improves a solution that has its range of steps, as far as an interruption
// allows. Leaves any error in the context.
void SolveOnce(const Problem& problem, const Sizes& sizes, Solution& solution,
               SolveContext& context);

// What that takes, beyond the sizes.
Estimate EstimateOnce(const Problem& problem, Steps most,
                      const SolveContext& context);

}  // namespace punctual::knapsack
