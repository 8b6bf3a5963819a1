// The stochastic knapsack problem: packing items of random size for the most
// expected value.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kStochasticKnapsackModule;

}  // namespace punctual::server
