// A good order for the items of a stochastic knapsack that are used once.
// `most` is the capacity in steps. The best policy that keeps to any one order
// is within a constant factor of the best of all (Dean, section 4.3), and
// once.h has its recurrence. To evaluate an order takes O(n T log T).

#pragma once

#include <algorithm>
#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::knapsack {

// An item's expected gain and size, whose ratio orders the items greedily.
struct ItemSummary {
  double gain = 0;  // The most that starting it can be expected to gain.
  double room = 0;  // Its expected size in steps, cut at the capacity.

  double density() const { return gain / std::max(room, kMinStepChance); }
};
// Summarises each item. The result is incomplete if the solve is interrupted.
std::vector<ItemSummary> SummariseItems(const Problem& problem,
                                        const Sizes& sizes, Steps most,
                                        SolveContext& context);

// The items in descending order of gain per unit of size.
std::vector<int> ByDensity(const std::vector<ItemSummary>& summaries);

// An order in which to offer the items: the better of the orders by density and
// by gain, improved by a local search of adjacent swaps. If the solve is
// interrupted, it returns the best order so far.
std::vector<int> FindGoodOrder(const Problem& problem, const Sizes& sizes,
                               const std::vector<ItemSummary>& summaries,
                               Steps most, SolveContext& context);

}  // namespace punctual::knapsack
