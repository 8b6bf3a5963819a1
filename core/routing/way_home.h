#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/base/value_function.h"
#include "core/routing/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// The route of least expected time from the first origin, taken come what may.
struct WayHome {
  std::vector<int> edges;
  // The chance of being on time with `first`, `first` + 1, ... steps. The last
  // holds up to the deadline.
  Steps first = 0;
  std::vector<double> chances;
  MemoryCharge charge;

  ValueFunction values() const { return {first, chances}; }
};

// The origin has a way home. Nothing if the solve is interrupted.
std::optional<WayHome> FollowWayHome(const Network& network,
                                     SolveContext& context);

// The solution before any work: follow the way home, and promise nothing except
// at the destination.
absl::StatusOr<Solution> WayHomeSolution(const Network& network,
                                         SolveContext& context);

}  // namespace punctual::routing
