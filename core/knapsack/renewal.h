// Items that repeat (Dean, sections 2, 4.1 and 4.2). Item i has a random size
// s_i, and gain_i[j] is the expected value that one copy earns when started
// with j steps left. Starting it is worth
//
//   V_i[j] = (gain_i[j] + sum over k >= 1 of Pr[s_i = k] V[j - k])
//            / Pr[s_i > 0],
//
// and V[j] is the best of these. A cover, which must reach a demand at minimum
// cost, has V[0] = 0 and negative gains. With arrivals, each item is on offer
// only with some probability. The items that beat waiting, V[j - 1], are then
// ranked, and each is weighted by the probability that it is on offer and no
// better one is. For n items and T steps it takes O(n T log^2 T).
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
// `most_steps` are set. `prices` is empty, or holds for each item a Lagrange
// multiplier that is subtracted from its gain. Items whose size is always 0 are
// left out. Returns the number of values computed, which is `most_steps` + 1
// unless the solve is interrupted. `expected_bytes` estimates the memory
// needed, as a hint for allocation.
Steps SolveRenewal(const Problem& problem, const Sizes& sizes,
                   std::span<const double> prices, size_t expected_bytes,
                   Solution& solution, SolveContext& context);

}  // namespace punctual::knapsack
