// The input of a routing problem. routing.h states the problem.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/time_function.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::routing {

// Nodes are numbered from 0, and edges by their place in the problem.
inline constexpr int kNoEdge = -1;

struct Edge {
  int source = 0;
  int target = 0;
  Distribution duration;  // Drawn anew, independently, on every traversal.
  // The cost is a function of the time elapsed on entering the edge.
  TimeFunction cost = {};
};

// With penalties, the objective is the least expected cost of edges and
// penalties.
struct Penalties {
  double late = 0;
  TimeFunction arrival = {};  // The penalty for arriving in time.
};

// All methods give the same values. With m edges and T steps:
enum class Method : uint8_t {
  // Each edge by the cheapest of a tap list, a direct loop and the FFT, and
  // only where it can win. O(m T log^2 T) at worst.
  kHybrid,
  // Every edge by the direct recurrence, O(m T^2).
  kDirect,
  // Every edge by zero-delay convolution, O(m T log^2 T).
  kZeroDelay,
};

struct Problem {
  int node_count = 0;
  std::vector<Edge> edges;  // Parallel edges and self-loops are allowed.
  // The nodes where a trip may start with the whole deadline left. The fewer
  // there are, the less there is to compute.
  std::vector<int> origins;
  int destination = 0;
  double deadline = 0;
  // If set, it replaces the deadline: the solver finds the least deadline with
  // which the first origin has this chance. It cannot be combined with
  // penalties.
  std::optional<double> probability;
  std::optional<Penalties> penalties;
  // Also find paths for a trip from the first origin that cannot be re-routed.
  // It cannot be combined with penalties.
  bool fixed_paths = false;
  Grid grid;
  Method method = Method::kHybrid;
};

}  // namespace punctual::routing
