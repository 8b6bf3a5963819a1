// How far a solution's value can be trusted.

#pragma once

#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"
#include "core/knapsack/stages.h"

namespace punctual::knapsack {

// Both overloads set Solution::round_off and Solution::half_step_bias.
void DescribeAccuracy(const Problem& problem, const ItemProfiles& item_profiles,
                      const Sizes& sizes, Solution& solution);
void DescribeAccuracy(const TargetProblem& problem,
                      const ItemProfiles& item_profiles, const Rules& rules,
                      const Stages& stages, Solution& solution);

}  // namespace punctual::knapsack
