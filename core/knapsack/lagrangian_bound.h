#pragma once

#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/orders.h"

namespace punctual::knapsack {

// A Lagrangian upper bound on the expected value of any policy for a stochastic
// knapsack that uses each item at most once, within a capacity of `most` steps.
// Put a price (a multiplier) on every start of an item, and let items repeat. A
// policy that uses each item once pays at most the sum of the prices, so that
// sum plus the best value with repeats bounds it, for any prices that are not
// negative. Each price here is what the item gains above a common rate times
// its size, and a short line search finds the rate. If the solve is
// interrupted, it returns the best bound so far.
double LagrangianBound(const Problem& problem, const Sizes& sizes,
                       const std::vector<ItemSummary>& summaries, Steps most,
                       SolveContext& context);

}  // namespace punctual::knapsack
