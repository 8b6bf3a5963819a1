#pragma once

#include <chrono>
#include <cstdint>
#include <vector>

#include "core/base/arena.h"
#include "core/base/memory_budget.h"
#include "core/base/outcome.h"
#include "core/base/value_function.h"
#include "core/routing/policy.h"

namespace punctual::routing {

struct Statistics {
  // Edges that can be part of a punctual trip, by how they were convolved. The
  // rest of `edges_in_window` could never win.
  int edges_in_window = 0;
  int edges_by_tap_list = 0;
  int edges_by_direct_loop = 0;
  int edges_by_fft = 0;
  // Nodes on cycles that may take no time, which advance a step at a time.
  int nodes_on_instant_cycles = 0;
  // (Node, step) pairs computed, and the blocks that they came in.
  int64_t states = 0;
  int64_t blocks = 0;
  // (Edge, step) pairs convolved.
  int64_t edge_steps = 0;
  std::chrono::nanoseconds discretise_time = {};
};

// Values and the policy hold at every node for as much time as a trip from one
// of the origins can have left there; at the origins, up to `deadline`.
struct Solution {
  explicit Solution(const SolveContext& context)
      : arena(context), charge(context.memory()) {}

  // With kTimeLimit, the policy attains at least the values, and neither need
  // be the best.
  Termination termination = Termination::kTimeLimit;
  Steps deadline = 0;
  std::vector<ValueFunction> values;  // By node; nondecreasing.
  Policy policy;
  Statistics statistics;

  // The memory behind the above.
  Arena arena;
  MemoryCharge charge;
};

}  // namespace punctual::routing
