// The on-time chances of a given path, and the fallback solution that follows
// the least-expected-time (LET) path.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/base/value_function.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// A fixed path from the first origin, with its chances of being on time.
struct EvaluatedPath {
  std::vector<int> edges;
  // The chance of being on time with `first`, `first` + 1, ... steps. The last
  // holds up to the deadline.
  Steps first = 0;
  std::vector<double> chances;
  MemoryCharge charge;

  ValueFunction values() const { return {first, chances}; }
};

// Convolves the durations of `edges`. Returns nothing if the solve is
// interrupted. With a `multiple` above 1, it works on steps of so many times
// the problem's and rounds durations up to them. That is quicker by the same
// factor, and gives lower bounds on the chances. Across periods, `multiple` has
// no effect, and the path must visit no node twice.
std::optional<EvaluatedPath> EvaluatePath(const Network& network,
                                          std::vector<int> edges,
                                          SolveContext& context,
                                          int multiple = 1);

// The LET path of the first origin, which must have one. Across periods, it is
// the quickest path when each edge takes its mean for the period in which it is
// then entered. Returns nothing if the solve is interrupted.
std::optional<std::vector<int>> LetPath(const Network& network,
                                        SolveContext& context);

// Makes the policy keep to a path that visits no node twice.
void FollowPath(const Problem& problem, std::span<const int> edges,
                Policy& policy);

// EvaluatePath for the LET path of the first origin, which must have one.
std::optional<EvaluatedPath> EvaluateLetPath(const Network& network,
                                             SolveContext& context,
                                             int multiple = 1);

// The solution before any work: its policy follows the LET paths, and it has no
// values except at the destination.
absl::StatusOr<Solution> LetPathSolution(const Network& network,
                                         SolveContext& context);

}  // namespace punctual::routing
