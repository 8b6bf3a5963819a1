// What a policy does in a state, and which states it can reach.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/solve_context.h"
#include "core/routing/network/timeline.h"
#include "core/routing/policy.h"

namespace punctual::routing {

// With `first` to `end` - 1 steps left, a policy takes `edge` in the period of
// `slot`. The edge may be kWait, or kNoEdge if the traveller stays.
struct Move {
  int edge = kNoEdge;
  int slot = 0;
  Steps first = 0;
  Steps end = 0;
  bool is_gap = false;  // The run has no edge, so this is the late edge.
};

// The move with `left` steps left, which is at least 0.
Move MoveAt(const NodePolicy& policy, const Timeline& timeline, Steps left);

// Computes MaxStepsLeft, given the most steps that can be left after an edge.
// Returns nothing if the solve is interrupted.
std::optional<std::vector<Steps>> ReachOf(
    const Problem& problem, const Policy& policy, std::span<const int> starts,
    Steps deadline, absl::FunctionRef<Steps(int edge, Steps left)> left_after,
    WorkMeter& meter);

}  // namespace punctual::routing
