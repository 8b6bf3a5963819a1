#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/durations.h"
#include "core/routing/network.h"
#include "core/routing/solution.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The solution before any work: follow the way home, and promise nothing except
// at the destination.
absl::StatusOr<Solution> WayHomeSolution(const Network& network,
                                         SolveContext& context);

// Improves that solution to the optimum, or as far as an interruption allows.
void MaximiseChances(const Network& network, const Windows& windows,
                     const Durations& durations, Solution& solution,
                     SolveContext& context);

// What MaximiseChances takes.
Estimate EstimateChances(const Network& network, const Windows& windows);

}  // namespace punctual::routing
