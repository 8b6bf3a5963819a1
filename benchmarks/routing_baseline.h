// The baseline that routing_benchmark compares the solver with.

#pragma once

#include <cstdint>
#include <vector>

#include "core/routing/network/durations.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/sweep/schedule.h"

namespace punctual::benchmarks {

// The direct recurrence for stochastic on-time arrival, without FFTs or
// pruning. It works only within the solver's own windows and on its truncated
// distributions. A node takes as many steps at once as the minimum durations
// allow, so that its edges stay in the cache. The nodes of a zero-time
// component are relaxed until they converge.
class DirectRouting {
 public:
  enum class Loop : uint8_t {
    kDense,   // A vectorised dot product for each edge and step.
    kSparse,  // Only the durations that occur, for a vector of steps at once.
  };

  enum class Order : uint8_t {
    kRounds,  // Repeated passes over all nodes, from the destination out.
    kBands,   // The solver's order, which suits the cache for short blocks.
  };

  struct Tap {
    Steps offset;
    double weight;
  };

  // An arc's duration. The dense loop fills `reversed`, and the sparse one
  // `taps`.
  struct ArcFilter {
    std::vector<double> reversed;  // From the longest duration down.
    std::vector<Tap> taps;
  };

  // Nodes that advance together.
  struct Group {
    std::vector<int> nodes;
    std::vector<int> exits;  // The arcs that leave the group.
    Steps length = 0;
  };

  struct Layout {
    Order order = Order::kRounds;
    std::vector<ArcFilter> arc_filters;
    routing::Schedule schedule;
    std::vector<Group> groups;
  };

  // Copies the distributions into the layout of `loop`, which is not timed. All
  // of `durations` must already be discretised.
  DirectRouting(const routing::Network& network,
                const routing::Windows& windows,
                const routing::Durations& durations, Loop loop, Order order);

  // Fills in values and a policy, and returns the chance at `origin`.
  double Solve(int origin) const;

 private:
  const routing::Network& network_;
  const routing::Windows& windows_;
  Layout layout_;
};

}  // namespace punctual::benchmarks
