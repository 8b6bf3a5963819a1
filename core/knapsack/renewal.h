// Items that repeat (Dean 2, 4.1 and 4.2). With j steps left, starting item i
// is worth
//
//   V_i[j] = (gain_i[j] + sum over k >= 1 of Pr[s_i = k] V[j - k])
//            / Pr[s_i > 0],
//
// and V[j] is the best of these. A cover has V[0] = 0 and negative gains. With
// arrivals, the items that beat waiting, V[j - 1], are ranked, and each counts
// by the chance that it is on offer and no better one is. It takes
// O(n T log^2 T).
//
// Where many items have long distributions, only an active set of them is
// convolved: see screen.h.

#pragma once

#include <span>

#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// Writes one policy row and its values to `solution`, whose `least_steps` and
// `most_steps` are set. Each start of an item costs its price, if there are
// prices. Items whose size is always 0 are left out. Returns the number of
// values computed, which is fewer than all if the solve is interrupted.
// `expected_bytes` is a hint for the arenas.
Steps SolveRenewal(const Problem& problem, const Sizes& sizes,
                   std::span<const double> prices, size_t expected_bytes,
                   Solution& solution, SolveContext& context);

}  // namespace punctual::knapsack
