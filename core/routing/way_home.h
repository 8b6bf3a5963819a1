#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/base/value_function.h"
#include "core/routing/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// A path from the first origin, taken come what may: usually the route of least
// expected time.
struct WayHome {
  std::vector<int> edges;
  // The chance of being on time with `first`, `first` + 1, ... steps. The last
  // holds up to the deadline.
  Steps first = 0;
  std::vector<double> chances;
  MemoryCharge charge;

  ValueFunction values() const { return {first, chances}; }
};

// Nothing if the solve is interrupted. With a `multiple` above 1, it works on
// steps of so many times the problem's and rounds durations up to them. That is
// quicker by as much, and gives lower bounds on the chances.
std::optional<WayHome> FollowPath(const Network& network,
                                  std::vector<int> edges, SolveContext& context,
                                  int multiple = 1);

// The origin has a way home. Nothing if the solve is interrupted.
std::optional<WayHome> FollowWayHome(const Network& network,
                                     SolveContext& context, int multiple = 1);

// The solution before any work: follow the way home, and promise nothing except
// at the destination.
absl::StatusOr<Solution> WayHomeSolution(const Network& network,
                                         SolveContext& context);

}  // namespace punctual::routing
