// A good order for items that are used once. The best policy that keeps to any
// one order is within a constant factor of the best of all (Dean 4.3), and
// once.h has its recurrence. To value an order takes O(n T log T).

#pragma once

#include <algorithm>
#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::knapsack {

// An item in two numbers.
struct Merit {
  double gain = 0;  // The most that starting it can be expected to gain.
  double room = 0;  // Its expected size in steps, cut at the capacity.

  double density() const { return gain / std::max(room, kMinStepChance); }
};
// Fewer than all if the solve is interrupted.
std::vector<Merit> MeritsOf(const Problem& problem, const Sizes& sizes,
                            Steps most, SolveContext& context);

// The items by gain for their room, best first.
std::vector<int> ByDensity(const std::vector<Merit>& merits);

// An order in which to offer the items: the better of two simple ones, improved
// by swapping neighbours while that raises the value. If the solve is
// interrupted, the best so far.
std::vector<int> FindGoodOrder(const Problem& problem, const Sizes& sizes,
                               const std::vector<Merit>& merits, Steps most,
                               SolveContext& context);

}  // namespace punctual::knapsack
