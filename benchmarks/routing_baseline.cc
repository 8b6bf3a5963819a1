#include "benchmarks/routing_baseline.h"

#include <algorithm>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/routing_baseline.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "hwy/contrib/dot/dot-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::benchmarks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

struct NodeTable {
  std::vector<double> chances;  // By slack. Past a window that ends early, 1.
  std::vector<int> policy;
  Steps done = 0;
};

// The slack up to which a node's heads are known.
Steps Reach(const routing::Windows& windows,
            const std::vector<NodeTable>& nodes, int node) {
  Steps reach = windows.nodes[node].length;
  for (const routing::Arc& arc : windows.ArcsOf(node)) {
    if (nodes[arc.head].done < windows.nodes[arc.head].length) {
      reach = std::min(reach, nodes[arc.head].done + arc.lag);
    }
  }
  return reach;
}

void Relax(const routing::Arc& arc, const std::vector<double>& reversed,
           const NodeTable& head, Steps reach, NodeTable& tail) {
  // Smaller chances would slow the products down as subnormal numbers.
  constexpr double kNegligible = 1e-200;
  const auto taps = static_cast<int>(reversed.size());
  for (Steps slack = std::max(tail.done, arc.lag); slack < reach; ++slack) {
    const int known = slack - arc.lag + 1;
    const int count = std::min(known, taps);
    const double chance = hn::Dot::Compute<0>(
        hn::ScalableTag<double>(), reversed.data() + (taps - count),
        head.chances.data() + (known - count), count);
    if (chance > std::max(tail.chances[slack], kNegligible)) {
      tail.chances[slack] = chance;
      tail.policy[slack] = arc.edge;
    }
  }
}

double Recur(const routing::Network& network, const routing::Windows& windows,
             const std::vector<std::vector<double>>& reversed, int origin) {
  std::vector<NodeTable> nodes;
  for (const routing::Window& window : windows.nodes) {
    NodeTable& table = nodes.emplace_back();
    table.chances.resize(window.length, 0);
    table.chances.resize(window.capacity, 1);
    table.policy.resize(window.length, routing::kNoEdge);
  }
  NodeTable& destination = nodes[network.problem->destination];
  std::ranges::fill(destination.chances, 1);
  destination.done = kBeyondHorizon;

  for (bool advanced = true; std::exchange(advanced, false);) {
    for (const int node : network.home_order) {
      const Steps reach = Reach(windows, nodes, node);
      if (reach <= nodes[node].done) continue;
      for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
           ++arc) {
        Relax(windows.arcs[arc], reversed[arc], nodes[windows.arcs[arc].head],
              reach, nodes[node]);
      }
      nodes[node].done = reach;
      advanced = true;
    }
  }
  return nodes[origin].chances.empty() ? 0 : nodes[origin].chances.back();
}

}  // namespace punctual::benchmarks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::benchmarks {

HWY_EXPORT(Recur);

DirectRouting::DirectRouting(const routing::Network& network,
                             const routing::Windows& windows,
                             const routing::Durations& durations)
    : network_(network), windows_(windows) {
  for (const convolution::Filter& filter : durations.filters) {
    std::vector<double>& taps = reversed_.emplace_back();
    if (filter.size() > 0) taps.resize(filter.offset(filter.size() - 1) + 1);
    for (int tap = 0; tap < filter.size(); ++tap) {
      taps[taps.size() - 1 - filter.offset(tap)] = filter.weights()[tap];
    }
  }
}

double DirectRouting::Solve(int origin) const {
  return HWY_DYNAMIC_DISPATCH(Recur)(network_, windows_, reversed_, origin);
}

}  // namespace punctual::benchmarks
#endif
