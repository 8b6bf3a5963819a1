#pragma once

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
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

// The same check, where `chance_of` evaluates a path again, as with scenarios.
// It returns nothing if the solve is interrupted.
using ChanceOfPath =
    absl::FunctionRef<std::optional<double>(const std::vector<int>& edges)>;
absl::Status CheckFixedPaths(const Network& network, const Solution& solution,
                             ChanceOfPath chance_of);

}  // namespace punctual::routing
