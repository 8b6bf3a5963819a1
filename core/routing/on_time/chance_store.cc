#include "core/routing/on_time/chance_store.h"

#include <cassert>

#include "core/routing/sweep/estimate.h"
#include "core/routing/sweep/statistics.h"

namespace punctual::routing {

ChanceStore::ChanceStore(const Windows& windows, Durations& durations,
                         Solution& solution, SolveContext& context)
    : windows_(windows),
      durations_(durations),
      solution_(solution),
      context_(context),
      nodes_(windows.nodes.size()),
      detour_arena_(context, SignalBytes(windows)) {
  solution.arena = Arena(context, SignalBytes(windows));
  for (const Window& window : windows.nodes) all_states_ += window.length;
  arcs_.reserve(windows.arcs.size());
  for (const Arc& arc : windows.arcs) {
    arcs_.push_back({&nodes_[arc.head], arc.detour, arc.lag});
    pruned_until_.push_back(arc.lag);
  }
}

bool ChanceStore::Activate(int node, Steps slack) {
  assert(nodes_[node].start == kInactive);
  assert(slack >= 0 && slack < windows_.nodes[node].capacity);
  using convolution::Signal;
  const Steps capacity = windows_.nodes[node].capacity - slack;
  const std::lock_guard lock(mutex_);
  const auto chances = Signal::Create(capacity, solution_.arena, context_);
  const auto detours = Signal::Create(capacity, detour_arena_, context_);
  if (!chances.has_value() || !detours.has_value()) return false;
  NodeState& state = nodes_[node];
  state.start = slack;
  state.chances = *chances;
  state.detours = *detours;
  return true;
}

bool ChanceStore::SwitchTo(int node, Steps slack, int edge) {
  const std::lock_guard lock(mutex_);
  return solution_.policy[node].SwitchTo(windows_.nodes[node].least + slack,
                                         edge, solution_.charge, context_);
}

double ChanceStore::CountDone(int64_t states) {
  return static_cast<double>(done_states_ += states) /
         static_cast<double>(all_states_);
}

void ChanceStore::Publish() {
  for (size_t node = 0; node < nodes_.size(); ++node) {
    if (nodes_[node].start == kInactive) continue;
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
