// The route that a policy most probably takes, for a person to drive by.

#pragma once

#include <span>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/network/scenario_view.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// A best-first search extends routes from the first origin by the edges that
// the policy takes. A route's probability only falls as it grows, so the first
// to end is the likeliest. Beyond a limit on its size, the search keeps to the
// likeliest edge at each node. Only cancellation is an error: short of time or
// memory, or given no scenarios, it describes a trip with mean durations.
absl::StatusOr<Route> FindLikeliestRoute(
    const Network& network, std::span<const ScenarioView> scenarios,
    const Policy& policy, SolveContext& context);

}  // namespace punctual::routing
