// How far a solution's value can be trusted.

#pragma once

#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"
#include "core/knapsack/stages.h"

namespace punctual::knapsack {

// Each sets what a solution says of round-off and of half a step.
void DescribeAccuracy(const Problem& problem, const Survey& survey,
                      const Sizes& sizes, Solution& solution);
void DescribeAccuracy(const TargetProblem& problem, const Survey& survey,
                      const Rules& rules, const Stages& stages,
                      Solution& solution);

}  // namespace punctual::knapsack
