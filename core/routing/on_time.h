// Routing for the best chance of being on time (Dean 3.1), in O(m T log^2 T).
// routing.h has the recurrence.

#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/durations.h"
#include "core/routing/network.h"
#include "core/routing/solution.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// Improves the way home in `solution` to the optimum, or as far as an
// interruption allows.
void MaximiseChances(const Network& network, const Windows& windows,
                     Durations& durations, Solution& solution,
                     SolveContext& context);

}  // namespace punctual::routing
