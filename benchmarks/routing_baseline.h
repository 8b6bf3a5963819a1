#pragma once

#include <cstdint>
#include <vector>

#include "core/routing/network/durations.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/sweep/schedule.h"

namespace punctual::benchmarks {

// The direct recurrence for on-time routing as a careful engineer would write
// it: only within the solver's own windows and on its truncated distributions.
// A node takes as many steps at once as the least durations allow, so that its
// edges stay in the cache. Nodes on a cycle that may take no time are relaxed
// until they settle.
class DirectRouting {
 public:
  enum class Loop : uint8_t {
    kDense,   // A vectorised dot product for each edge and step.
    kSparse,  // Only the durations that occur, for a vector of steps at once.
  };

  enum class Order : uint8_t {
    kRounds,  // Over all nodes, the nearest to the destination first.
    kBands,   // The solver's own, which suits the cache when blocks are short.
  };

  struct Tap {
    Steps offset;
    double weight;
  };

  // By arc, one of the two is filled.
  struct Law {
    std::vector<double> reversed;  // From the longest duration to the least.
    std::vector<Tap> taps;
  };

  // Nodes that advance together.
  struct Group {
    std::vector<int> nodes;
    std::vector<int> exits;  // The arcs that lead out of it.
    Steps length = 0;
  };

  struct Layout {
    Order order = Order::kRounds;
    std::vector<Law> laws;
    routing::Schedule schedule;
    std::vector<Group> groups;
  };

  // Lays the distributions out, which is no part of the timing. All of
  // `durations` have been made.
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
