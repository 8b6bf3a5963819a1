#include "core/routing/chances.h"

#include <algorithm>

#include "core/routing/estimate.h"

#include "core/routing/statistics.h"

namespace punctual::routing {
namespace {

using convolution::Convolver;
using convolution::Signal;

// Round-off must not keep a sure thing below 1.
constexpr double kCertain = 1 - 1e-14;

// With fewer taps than this, a bound saves too little.
constexpr int kLeastTapsToBound = 3 * Outline::kBuckets;

}  // namespace

Chances::Chances(const Network& network, const Windows& windows,
                 const Durations& durations, Solution& solution,
                 SolveContext& context)
    : network_(network),
      windows_(windows),
      solution_(solution),
      context_(context),
      skips_losers_(network.problem->method == Method::kHybrid),
      engine_(StrategyOf(network.problem->method), context,
              SignalBytes(windows)),
      detour_arena_(context, SignalBytes(windows)),
      nodes_(windows.nodes.size()) {
  solution.arena = Arena(context, SignalBytes(windows));
  for (const Window& window : windows.nodes) all_states_ += window.length;
  arcs_.reserve(windows.arcs.size());
  for (const Arc& arc : windows.arcs) {
    NodeState& head = nodes_[arc.head];
    arcs_.push_back({&head, arc.lag, arc.detour,
                     Convolver(durations.filters[arcs_.size()], head.chances),
                     Outline()});
  }
}

bool Chances::StartAtDestination() {
  const int node = network_.problem->destination;
  if (windows_.nodes[node].length == 0) return true;
  if (!Wake(node, 0)) return false;
  nodes_[node].chances.Append(1);
  return Close(node);
}

bool Chances::Advance(int node, Steps from, Steps to) {
  const NodeState& state = nodes_[node];
  to = std::min(to, windows_.nodes[node].length);
  for (; from < to && !state.closed; from += Contest::kMaxSteps) {
    Open(from, std::min(to - from, Contest::kMaxSteps));
    if (!CompeteAll(node) || !Commit(node)) return false;
    const int last = state.chances.size() - 1;
    const bool saturated =
        last >= 0 && state.chances.data()[last] == 1 &&
        state.detours.data()[last] == 0 &&
        solution_.policy[node].last_edge() == network_.home_edge[node];
    if (saturated && !state.closed) {
      CountProgress(windows_.nodes[node].length - from - contest_.steps);
      return Close(node);
    }
  }
  return true;
}

void Chances::Open(Steps slack, int steps) {
  slack_ = slack;
  contest_.Reset(steps);
}

bool Chances::CompeteAll(int node) {
  const int favourite = nodes_[node].favourite_arc;
  if (favourite >= 0 && !Compete(favourite, /*may_lose=*/false)) return false;
  const int end = windows_.first_arc[node + 1];
  for (int arc = windows_.first_arc[node]; arc < end; ++arc) {
    if (arc != favourite && !Compete(arc)) return false;
  }
  return true;
}

bool Chances::Compete(int index, bool may_lose) {
  ArcState& arc = arcs_[index];
  const NodeState& head = *arc.head;
  const int steps = contest_.steps;
  const int first = slack_ - arc.lag - head.start;
  if (first + steps <= 0) return engine_.Spend(5);
  if (!engine_.Spend(50)) return false;

  // No edge is better than its head would be after the least duration.
  const bool may_skip = may_lose && skips_losers_;
  if (may_skip && head.chances.data()[first + steps - 1] <
                      contest_.best[0] - kChanceTolerance) {
    return true;
  }

  const convolution::Kernels& kernels = engine_.kernels();
  const convolution::Filter& filter = arc.convolver.filter();
  if (arc.outline.empty()) arc.outline = Outline(filter);
  const bool bound_first = may_skip && filter.size() >= kLeastTapsToBound;
  if (bound_first) {
    arc.outline.Apply(kernels, head.chances, first, steps, chances_.data());
  } else if (!Convolve(arc, first)) {
    return false;
  }
  if (may_lose && !contest_.CouldTie(chances_)) return true;
  arc.outline.Apply(kernels, head.detours, first, steps, later_detours_.data());
  if (bound_first) {
    if (!contest_.CouldLead(chances_, arc.detour, later_detours_)) return true;
    if (!Convolve(arc, first)) return false;
  }
  contest_.Enter(index, chances_, arc.detour, later_detours_);
  return true;
}

bool Chances::Convolve(ArcState& arc, int first) {
  arc.convolved = true;
  solution_.statistics.edge_steps += contest_.steps;
  return arc.convolver.Evaluate(first, contest_.steps, engine_,
                                chances_.data());
}

bool Chances::Commit(int node) {
  NodeState& state = nodes_[node];
  const Window& window = windows_.nodes[node];
  const int steps = contest_.steps;
  solution_.statistics.states += steps;
  ++solution_.statistics.blocks;
  CountProgress(steps);

  int step = 0;
  if (state.start == kDormant) {
    while (step < steps && contest_.leaders[step] == Contest::kNobody) ++step;
    if (step < steps && !Wake(node, slack_ + step)) return false;
  }
  if (step < steps) {
    // Before the first sample is a 0 of padding.
    double chance = state.chances.data()[state.chances.size() - 1];
    double* chances = state.chances.Extend(steps - step).data();
    double* detours = state.detours.Extend(steps - step).data();
    double leader = state.favourite_arc;
    for (; step < steps; ++step, ++chances, ++detours) {
      // With the best in place of what the leader attains, a loop could pass
      // off an edge that has fallen out of the tie as one that is still in it.
      chance = contest_.best[step] >= kCertain
                   ? 1
                   : std::max(chance, contest_.leader_chances[step]);
      *chances = chance;
      *detours = contest_.detours[step];
      if (contest_.leaders[step] == leader) continue;
      if (contest_.leaders[step] == Contest::kNobody) {
        // A chance at the very edge of hope dipped by round-off.
        *detours = detours[-1];
        continue;
      }
      leader = contest_.leaders[step];
      state.favourite_arc = static_cast<int>(leader);
      if (!SwitchTo(node, slack_ + step,
                    windows_.arcs[state.favourite_arc].edge)) {
        return false;
      }
    }
  }
  if (slack_ + steps < window.length) return engine_.Spend(20);
  if (window.ends_sure &&
      !SwitchTo(node, window.length, network_.home_edge[node])) {
    return false;
  }
  return Close(node);
}

void Chances::CountProgress(Steps steps) {
  passed_states_ += steps;
  if (passed_states_ < next_report_) return;
  next_report_ = passed_states_ + all_states_ / 1000 + 1;
  context_.Report(
      {Progress::Phase::kSolving,
       static_cast<double>(passed_states_) / static_cast<double>(all_states_)});
}

bool Chances::SwitchTo(int node, Steps slack, int edge) {
  return solution_.policy[node].SwitchTo(windows_.nodes[node].least + slack,
                                         edge, solution_.charge, context_);
}

bool Chances::Wake(int node, Steps slack) {
  const Steps capacity = windows_.nodes[node].capacity - slack;
  const auto chances = Signal::Create(capacity, solution_.arena, context_);
  const auto detours = Signal::Create(capacity, detour_arena_, context_);
  if (!chances.has_value() || !detours.has_value()) return false;
  NodeState& state = nodes_[node];
  state.start = slack;
  state.chances = *chances;
  state.detours = *detours;
  return true;
}

// The detours stay at 0, which is what they are on the way home.
bool Chances::Close(int node) {
  constexpr int kBatch = 1 << 16;
  NodeState& state = nodes_[node];
  state.closed = true;
  Signal& chances = state.chances;
  while (chances.size() < chances.capacity()) {
    const int count = std::min(chances.capacity() - chances.size(), kBatch);
    const double last = chances.samples().back();
    std::ranges::fill(chances.Extend(count), last);
    if (!engine_.Spend(count)) return false;
  }
  return true;
}

void Chances::Publish() {
  for (size_t node = 0; node < nodes_.size(); ++node) {
    if (nodes_[node].start == kDormant) continue;
    solution_.values[node] = {windows_.nodes[node].least + nodes_[node].start,
                              nodes_[node].chances.samples()};
  }
  Statistics& statistics = solution_.statistics;
  statistics.edges_in_window = static_cast<int>(arcs_.size());
  for (const ArcState& arc : arcs_) {
    if (arc.convolved) CountEdge(arc.convolver, statistics);
  }
}

}  // namespace punctual::routing
