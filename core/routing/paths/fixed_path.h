// Trips that cannot be re-routed (Dean, section 3). A path's chance is its
// probability of arriving on time. It comes from convolving the durations of
// its edges, in O(T log T) per edge for a deadline of T steps. A fixed path
// visits no node twice, and never waits.

#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/network/scenario_view.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Chances of paths that are closer than this count as equal.
inline constexpr double kPathTolerance = 1e-12;

struct PathQuery {
  Steps deadline = 0;  // At most the network's.
  // The path to beat. Without edges, its chance is a mere threshold.
  FixedPath incumbent;
  // The search ends with kSizeLimit after so many probabilities of arrival
  // times, or so many partial paths.
  int64_t max_masses = std::numeric_limits<int64_t>::max();
  int64_t max_labels = std::numeric_limits<int64_t>::max();
};

// Finds the path from `origins[0]` with the greatest chance over the scenarios.
// Leaves any error in the context.
//
// That is #P-hard. A best-first search grows paths from the origin. A path's
// upper bound is its chance if each scenario's best policy took over at its
// end, which no fixed continuation can beat. Within one period, a path is
// dropped if an earlier path to the same node dominates it in every scenario
// (first-order stochastic dominance). Across periods it is not, since arriving
// later can be better. The time limit, a limit of the query or a share of the
// memory ends the search with the best path so far and a bound.
BestPath FindBestPath(const Network& network,
                      std::span<const ScenarioView> scenarios, PathQuery query,
                      SolveContext& context);

}  // namespace punctual::routing
