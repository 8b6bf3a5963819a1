// Trips that cannot be re-routed (Dean, section 3: the first and the last of
// its objectives). A path's chance is that of the convolution of its durations,
// which takes O(T log T) for each edge.

#pragma once

#include "core/base/solve_context.h"
#include "core/routing/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Sets the two fixed paths of an optimal solution whose first origin has a way
// home. Leaves any error in the context.
//
// Finding the best one is #P-hard. The search grows paths from the origin, best
// first by the chance that they would have if one could adapt from their end
// on, which no fixed continuation can beat. A path that reaches a node no
// sooner, in distribution, than an earlier one is dropped. The time limit, or a
// share of the memory, ends the search with the best path so far and a bound.
void FindFixedPaths(const Network& network, Solution& solution,
                    SolveContext& context);

}  // namespace punctual::routing
