// Trips that cannot be re-routed (Dean, section 3: the first and the last of
// its objectives). A path's chance is that of the convolution of its durations,
// which takes O(T log T) for each edge.

#pragma once

#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Sets the two fixed paths of an optimal solution whose first origin can reach
// the destination. Leaves any error in the context.
//
// Finding the best one is #P-hard. A best-first search grows paths from the
// origin. A path's upper bound is its chance if the adaptive policy took over
// at its end, which no fixed continuation can beat. A path is dropped if an
// earlier path to the same node dominates it (first-order stochastic
// dominance). The time limit, or a share of the memory, ends the search with
// the best path so far and a bound.
void FindFixedPaths(const Network& network, Solution& solution,
                    SolveContext& context);

}  // namespace punctual::routing
