// A routing policy: the edge to take at each node, by the time left.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/steps.h"
#include "core/routing/problem.h"

namespace punctual::routing {

// kLate stands for any negative time left.
inline constexpr Steps kLate = -1;
inline constexpr Steps kUnreached = -2;

// In place of an edge: stay at the node for a step. It needs a time of day.
inline constexpr int kWait = -2;

// Take `edge` with `first` or more steps left, until the next run starts.
struct Run {
  Steps first = 0;
  int edge = kNoEdge;
};

struct NodePolicy {
  // What to take before the first run starts, and when late. kNoEdge at the
  // destination, and where no route leads to it.
  int late_edge = kNoEdge;
  // The runs ascend, and neighbouring runs differ in their edge.
  std::vector<Run> runs;

  int EdgeFor(Steps left) const;

  // Takes `edge` from `first` on, which is later than any earlier call's.
  // Charges the memory to `charge`. Returns false if the solve is interrupted.
  [[nodiscard]] bool SwitchTo(Steps first, int edge, MemoryCharge& charge,
                              SolveContext& context);

  int last_edge() const { return runs.empty() ? late_edge : runs.back().edge; }
};

// A policy has one entry for each node.
using Policy = std::vector<NodePolicy>;

// For each node, the most steps that a traveller can have left there who starts
// at one of `starts` with at most `deadline` and follows the policy: kLate if
// only late travellers come by, kUnreached if none do. With periods or
// scenarios it is an upper bound, which takes each edge at its quickest.
absl::StatusOr<std::vector<Steps>> MaxStepsLeft(const Problem& problem,
                                                const Policy& policy,
                                                std::span<const int> starts,
                                                Steps deadline,
                                                SolveContext& context);

// An earlier name of MaxStepsLeft.
inline absl::StatusOr<std::vector<Steps>> MostStepsLeft(
    const Problem& problem, const Policy& policy, std::span<const int> starts,
    Steps deadline, SolveContext& context) {
  return MaxStepsLeft(problem, policy, starts, deadline, context);
}

}  // namespace punctual::routing
