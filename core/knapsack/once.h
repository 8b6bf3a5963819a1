// The stochastic knapsack with each item at most once (Dean, section 4.3). Item
// i has the value v_i and the random size s_i, and W_i is the best expected
// value of the items from i on. In a given order, with j steps left,
//
//   W_i[j] = max(W_(i+1)[j],
//                the sum over k <= j of Pr[s_i = k] (v_i + W_(i+1)[j - k])),
//
// which takes O(n T log T). In any order the state is the set of items that are
// in, and it takes O(2^n n T log T). stages.h solves both.

#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// Solves the problem into `solution`, whose `least_steps` and `most_steps` are
// set, as far as an interruption allows. Leaves any error in the context.
void SolveOnce(const Problem& problem, const Sizes& sizes, Solution& solution,
               SolveContext& context);

// The memory and work of SolveOnce, beyond the discretised sizes.
Estimate EstimateOnce(const Problem& problem, Steps most,
                      const SolveContext& context);

}  // namespace punctual::knapsack
