// The dynamic program for stochastic on-time arrival (Dean, section 3.1), in
// O(m T log^2 T). core/routing/routing.h has the recurrence.

#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/network/durations.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Improves the least-expected-time policy in `solution` to the optimal one, or
// as far as an interruption allows.
void MaximiseChances(const Network& network, const Windows& windows,
                     Durations& durations, Solution& solution,
                     SolveContext& context);

}  // namespace punctual::routing
