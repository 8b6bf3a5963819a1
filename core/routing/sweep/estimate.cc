#include "core/routing/sweep/estimate.h"

#include <algorithm>

#include "core/convolution/convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network/durations.h"
#include "core/routing/sweep/quantile_bound.h"
#include "core/routing/sweep/schedule.h"

namespace punctual::routing {

using convolution::Convolver;
using convolution::Engine;
using convolution::Signal;

size_t SweepBytes(const Windows& windows) {
  // The constants allow for entries in the policy and in a zero-time component.
  return (2 * sizeof(Signal) + 256) * windows.nodes.size() +
         (sizeof(Convolver) + sizeof(QuantileBound) + 160) *
             windows.arcs.size() +
         Schedule::Bytes(windows);
}

size_t SignalBytes(const Windows& windows) {
  size_t bytes = 0;
  for (const Window& window : windows.nodes) {
    if (window.length > 0) bytes += Signal::SampleBytes(window.capacity);
  }
  return bytes;
}

Estimate EstimateSweep(const Network& network, const Windows& windows) {
  const convolution::Strategy strategy = StrategyOf(network.problem->method);
  Estimate estimate;
  const bool prunes_arcs = network.problem->method == Method::kHybrid &&
                           !network.problem->penalties.has_value();
  size_t durations = 0;
  size_t transforms = 0;
  Steps longest = 0;
  std::vector<int> node_levels(windows.nodes.size());
  for (const Arc& arc : windows.arcs) {
    const Profile& profile = network.times->profile(arc.entry);
    const Steps length = Discretiser::Length(profile, arc.window);
    longest = std::max(longest, length);
    estimate.work += arc.window;
    const size_t bytes = Durations::Bytes(network, arc);
    durations += bytes;
    const Edge& edge = network.problem->edges[arc.edge];
    if (!prunes_arcs || arc.edge == network.let_edge[edge.source] ||
        !QuantileBound::NeedsNoFilter(network.times->duration(arc.entry),
                                      profile)) {
      estimate.bytes += bytes;
    }
    if (!Discretiser::MayBeArray(profile, arc.window, strategy)) continue;
    const Steps outputs = windows.nodes[arc.head].capacity;
    const int levels = convolution::ChooseLevels(length, outputs, strategy);
    transforms += Convolver::Bytes(length, outputs, strategy);
    node_levels[arc.head] = std::max(node_levels[arc.head], levels);
  }
  int levels = 0;
  for (size_t node = 0; node < windows.nodes.size(); ++node) {
    transforms +=
        Signal::SpectrumBytes(windows.nodes[node].capacity, node_levels[node]);
    levels = std::max(levels, node_levels[node]);
  }
  estimate.bytes += 2 * SignalBytes(windows);
  estimate.most_bytes = Arena::MaxCharged(durations) +
                        2 * Arena::MaxCharged(SignalBytes(windows)) +
                        Arena::MaxCharged(transforms) +
                        Engine::PlanBytes(levels);
  estimate.thread_bytes = Engine::PlanBytes(levels) +
                          Discretiser::ScratchBytes(longest) +
                          Arena::MaxCharged(0);
  return estimate.Plus(SweepBytes(windows));
}

}  // namespace punctual::routing
