// The deterministic knapsack problem: 0-1, bounded or unbounded.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kKnapsackModule;

}  // namespace punctual::server
