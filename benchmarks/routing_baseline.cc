#include "benchmarks/routing_baseline.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "core/routing/sweep/sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/routing_baseline.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "hwy/contrib/dot/dot-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::benchmarks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Group = DirectRouting::Group;
using ArcFilter = DirectRouting::ArcFilter;
using Layout = DirectRouting::Layout;

constexpr int kPadding = 8;

struct NodeTable {
  std::vector<double> padded;
  // The on-time probability by slack. It is 1 beyond a window that ends early.
  double* chances = nullptr;
  std::vector<int> policy;
  Steps done = 0;
};

// The slack up to which a group can advance, given how far the heads of its
// outgoing arcs have been computed.
Steps ComputableSlack(const routing::Windows& windows,
                      const std::vector<NodeTable>& nodes, const Group& group) {
  Steps reach = group.length;
  for (const int index : group.exits) {
    const routing::Arc& arc = windows.arcs[index];
    if (nodes[arc.head].done < windows.nodes[arc.head].length) {
      reach = std::min(reach, nodes[arc.head].done + arc.lag);
    }
  }
  return reach;
}

HWY_INLINE bool KeepIfBetter(double chance, int edge, Steps slack,
                             NodeTable& tail) {
  // Smaller chances would slow the products down as subnormal numbers.
  constexpr double kNegligible = 1e-200;
  if (chance <= std::max(tail.chances[slack], kNegligible)) return false;
  tail.chances[slack] = chance;
  tail.policy[slack] = edge;
  return true;
}

// RelaxDensely and RelaxSparsely relax an arc over the slacks [from, to), and
// return whether any probability improved.
bool RelaxDensely(const routing::Arc& arc, const ArcFilter& arc_filter,
                  const NodeTable& head, Steps from, Steps to,
                  NodeTable& tail) {
  const auto taps = static_cast<int>(arc_filter.reversed.size());
  bool improved = false;
  for (Steps slack = from; slack < to; ++slack) {
    const int known = slack - arc.lag + 1;
    const int count = std::min(known, taps);
    const double chance = hn::Dot::Compute<0>(
        hn::ScalableTag<double>(), arc_filter.reversed.data() + (taps - count),
        head.chances + (known - count), count);
    improved |= KeepIfBetter(chance, arc.edge, slack, tail);
  }
  return improved;
}

bool RelaxSparsely(const routing::Arc& arc, const ArcFilter& arc_filter,
                   const NodeTable& head, Steps from, Steps to,
                   NodeTable& tail) {
  constexpr hn::CappedTag<double, kPadding> kTag;
  constexpr auto kLanes = static_cast<Steps>(hn::MaxLanes(kTag));
  bool improved = false;
  for (Steps slack = from; slack < to; slack += kLanes) {
    const Steps at = slack - arc.lag;
    auto sum = hn::Zero(kTag);
    for (const auto [offset, weight] : arc_filter.taps) {
      if (offset >= at + kLanes) break;
      sum = hn::MulAdd(hn::Set(kTag, weight),
                       hn::LoadU(kTag, head.chances + (at - offset)), sum);
    }
    std::array<double, kLanes> sums;
    hn::StoreU(sum, kTag, sums.data());
    for (Steps lane = 0; lane < std::min(kLanes, to - slack); ++lane) {
      improved |= KeepIfBetter(sums[lane], arc.edge, slack + lane, tail);
    }
  }
  return improved;
}

bool Relax(const routing::Windows& windows,
           const std::vector<ArcFilter>& arc_filters, const Group& group,
           Steps from, Steps to, std::vector<NodeTable>& nodes) {
  bool improved = false;
  for (const int node : group.nodes) {
    const Steps end = std::min(to, windows.nodes[node].length);
    for (int index = windows.first_arc[node];
         index < windows.first_arc[node + 1]; ++index) {
      const routing::Arc& arc = windows.arcs[index];
      const ArcFilter& arc_filter = arc_filters[index];
      const Steps begin = std::max(from, arc.lag);
      improved |= arc_filter.taps.empty()
                      ? RelaxDensely(arc, arc_filter, nodes[arc.head], begin,
                                     end, nodes[node])
                      : RelaxSparsely(arc, arc_filter, nodes[arc.head], begin,
                                      end, nodes[node]);
    }
    nodes[node].done = to;
  }
  return improved;
}

void Advance(const routing::Windows& windows,
             const std::vector<ArcFilter>& arc_filters, const Group& group,
             Steps from, Steps to, std::vector<NodeTable>& nodes) {
  if (group.nodes.size() == 1) {
    Relax(windows, arc_filters, group, from, to, nodes);
    return;
  }
  for (; from < to; ++from) {
    while (Relax(windows, arc_filters, group, from, from + 1, nodes)) {
    }
  }
}

void SweepInRounds(const routing::Windows& windows, const Layout& layout,
                   std::vector<NodeTable>& nodes) {
  for (bool advanced = true; std::exchange(advanced, false);) {
    for (const Group& group : layout.groups) {
      const Steps done = nodes[group.nodes[0]].done;
      if (done >= group.length) continue;
      const Steps reach = ComputableSlack(windows, nodes, group);
      if (reach <= done) continue;
      advanced = true;
      Advance(windows, layout.arc_filters, group, done, reach, nodes);
    }
  }
}

void SweepInBands(const routing::Windows& windows, const Layout& layout,
                  std::vector<NodeTable>& nodes) {
  SolveContext context;
  ForkJoinPool alone(context, 1);
  const auto advance = [&](int /*shard*/, const routing::Schedule::Unit& unit,
                           Steps from, Steps to) {
    Advance(windows, layout.arc_filters,
            layout.groups[&unit - layout.schedule.units.data()], from, to,
            nodes);
    return routing::AdvanceResult::kAdvanced;
  };
  if (!Sweep(layout.schedule, windows, advance, alone, context)) std::abort();
}

double RunDirectRecurrence(const routing::Network& network,
                           const routing::Windows& windows,
                           const Layout& layout, int origin) {
  std::vector<NodeTable> nodes;
  for (const routing::Window& window : windows.nodes) {
    NodeTable& table = nodes.emplace_back();
    table.padded.reserve(window.capacity + 2 * kPadding);
    table.padded.resize(kPadding + window.length, 0);
    table.padded.resize(window.capacity + 2 * kPadding, 1);
    table.chances = table.padded.data() + kPadding;
    table.policy.resize(window.length, routing::kNoEdge);
  }
  const int destination = network.problem->destination;
  std::fill_n(nodes[destination].chances, windows.nodes[destination].capacity,
              1);
  nodes[destination].done = kBeyondHorizon;

  if (layout.order == DirectRouting::Order::kRounds) {
    SweepInRounds(windows, layout, nodes);
  } else {
    SweepInBands(windows, layout, nodes);
  }
  const Steps known = windows.nodes[origin].capacity;
  return known == 0 ? 0 : nodes[origin].chances[known - 1];
}

}  // namespace punctual::benchmarks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::benchmarks {

HWY_EXPORT(RunDirectRecurrence);

DirectRouting::DirectRouting(const routing::Network& network,
                             const routing::Windows& windows,
                             const routing::Durations& durations, Loop loop,
                             Order order)
    : network_(network), windows_(windows) {
  layout_.order = order;
  for (size_t arc = 0; arc < windows.arcs.size(); ++arc) {
    const convolution::Filter& filter = durations[arc];
    ArcFilter& arc_filter = layout_.arc_filters.emplace_back();
    if (loop == Loop::kDense && filter.size() > 0) {
      arc_filter.reversed.resize(filter.offset(filter.size() - 1) + 1);
    }
    for (int tap = 0; tap < filter.size(); ++tap) {
      const Tap one = {filter.offset(tap), filter.weights()[tap]};
      if (loop == Loop::kDense) {
        arc_filter.reversed[arc_filter.reversed.size() - 1 - one.offset] =
            one.weight;
      } else if (one.weight > 0) {
        arc_filter.taps.push_back(one);
      }
    }
  }

  SolveContext context;
  WorkMeter meter(context);
  const routing::Schedule& schedule = layout_.schedule =
      BuildSchedule(windows, meter).value();
  for (const routing::Schedule::Unit& unit : schedule.units) {
    const std::span<const int> nodes = schedule.MembersOf(unit);
    Group group = {{nodes.begin(), nodes.end()}, {}, unit.length};
    for (const int node : nodes) {
      for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
           ++arc) {
        if (std::ranges::count(nodes, windows.arcs[arc].head) == 0) {
          group.exits.push_back(arc);
        }
      }
    }
    layout_.groups.push_back(std::move(group));
  }
  if (order == Order::kBands) return;
  std::ranges::stable_sort(layout_.groups, {}, [&](const Group& group) {
    return network.let_time[group.nodes[0]];
  });
}

double DirectRouting::Solve(int origin) const {
  return HWY_DYNAMIC_DISPATCH(RunDirectRecurrence)(network_, windows_, layout_,
                                                   origin);
}

}  // namespace punctual::benchmarks
#endif
