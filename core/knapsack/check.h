#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// The final check of a solution that offers the items in a fixed order: see
// core/base/plan_check.h. The order must have each item once, and the policy
// must keep to it. Unless the time limit has passed, the policy is evaluated
// again by a forward pass, whereas the solver worked backward. That takes O(n T
// log T).
absl::Status CheckOrder(const Problem& problem, const Sizes& sizes,
                        const Solution& solution, SolveContext& context);

}  // namespace punctual::knapsack
