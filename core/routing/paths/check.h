#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// The final check of a solution's fixed paths: see core/base/plan_check.h. Each
// must lead from the first origin to the destination, and do no better than the
// adaptive policy. The best path is convolved again, independently of the
// search, unless the time limit has passed.
absl::Status CheckFixedPaths(const Network& network, const Solution& solution,
                             SolveContext& context);

}  // namespace punctual::routing
