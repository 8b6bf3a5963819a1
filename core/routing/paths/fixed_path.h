// Trips that cannot be re-routed (Dean, section 3). A path's chance is its
// probability of arriving on time. It comes from convolving the durations of
// its edges, in O(T log T) per edge for a deadline of T steps.

#pragma once

#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Sets the solution's `least_expected_time_path` and its `best_fixed_path`,
// which has the greatest chance. Both start at `origins[0]`, which must be able
// to reach the destination. `solution` must hold the values of the optimal
// adaptive policy. Leaves any error in the context.
//
// Finding the best fixed path is #P-hard. A best-first search grows paths from
// the origin. A path's upper bound is its chance if the adaptive policy took
// over at its end, which no fixed continuation can beat. A path is dropped if
// an earlier path to the same node dominates it (first-order stochastic
// dominance). The time limit, or a share of the memory, ends the search with
// the best path so far and a bound.
void FindFixedPaths(const Network& network, Solution& solution,
                    SolveContext& context);

}  // namespace punctual::routing
