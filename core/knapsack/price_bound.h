#pragma once

#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/orders.h"

namespace punctual::knapsack {

// A bound on any policy that uses each item at most once. Put a price on every
// start of an item, and let items repeat. A policy that uses each once pays at
// most the sum of the prices, so that sum plus the best value with repeats
// bounds it, for any prices that are not negative. These take from each item
// what it gains above a common rate for its room, and a short search finds the
// rate. If the solve is interrupted, the best bound so far.
double BoundByPrices(const Problem& problem, const Sizes& sizes,
                     const std::vector<Merit>& merits, Steps most,
                     SolveContext& context);

}  // namespace punctual::knapsack
