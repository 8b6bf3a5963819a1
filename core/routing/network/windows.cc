#include "core/routing/network/windows.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/base/cap.h"
#include "core/base/errors.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Only this many of a node's arcs are sorted, since the order of the rest is
// not worth the time.
PUNCTUAL_DEFINE_CAP(kMaxSorted, "routing.sorted_arcs", 256, 1);

// By node, the most steps that the least-expected-time path can take.
std::vector<Steps> MostStepsOnLetPath(const Network& network) {
  std::vector<Steps> most(network.problem->node_count, kBeyondHorizon);
  most[network.problem->destination] = 0;
  for (const int node : network.let_order) {
    const int edge = network.let_edge[node];
    if (edge == kNoEdge) continue;
    most[node] = std::min(
        network.profiles[edge].most + most[network.problem->edges[edge].target],
        kBeyondHorizon);
  }
  return most;
}

double DetourOf(const Network& network, int edge) {
  const double before = network.let_time[network.problem->edges[edge].source];
  const double after = network.let_time[network.problem->edges[edge].target];
  const double mean = network.profiles[edge].mean;
  if (std::isinf(before)) return mean;
  if (std::isinf(after)) return kMaxMagnitude;
  return std::max(mean + after - before, 0.0);
}

void AddArcs(const Network& network, int tail, Windows& windows) {
  const bool priced = network.problem->penalties.has_value();
  const Window& from = windows.nodes[tail];
  for (const int edge : network.outgoing[tail]) {
    const int head = network.problem->edges[edge].target;
    Window& to = windows.nodes[head];
    const Profile& profile = network.profiles[edge];
    const Steps lag = profile.least + to.least - from.least;
    // More time never lowers a chance, so a self-loop never helps.
    if (priced ? from.length == 0 : head == tail || lag >= from.length) {
      continue;
    }
    windows.arcs.push_back({edge, head, lag, std::max(from.length - lag, 0),
                            DetourOf(network, edge)});
    to.capacity = std::max(to.capacity, from.length - lag);
  }

  const auto begin = windows.arcs.begin() + windows.first_arc[tail];
  const auto end = windows.arcs.end();
  std::ranges::partial_sort(begin, begin + kMaxSorted.Clamp(end - begin), end,
                            {}, [&](const Arc& arc) {
                              return std::tuple(
                                  arc.edge != network.let_edge[tail],
                                  arc.detour, arc.edge);
                            });
}

}  // namespace

std::optional<std::vector<Steps>> LeastSteps(const Network& network,
                                             Direction direction,
                                             std::span<const int> sources,
                                             Steps most, WorkMeter& meter) {
  return ShortestDistances(
      network, direction, sources, most + 1,
      [&](int edge) { return network.profiles[edge].least; }, [](int, int) {},
      meter);
}

std::optional<Windows> FindWindows(const Network& network, WorkMeter& meter) {
  const Problem& problem = *network.problem;
  const auto to_end =
      LeastSteps(network, Direction::kBackward, {&problem.destination, 1},
                 network.deadline, meter);
  const auto from_start = LeastSteps(network, Direction::kForward,
                                     problem.origins, network.deadline, meter);
  if (!to_end.has_value() || !from_start.has_value()) return std::nullopt;
  const bool priced = problem.penalties.has_value();
  const std::vector<Steps> sure =
      priced ? std::vector(problem.node_count, kBeyondHorizon)
             : MostStepsOnLetPath(network);

  Windows windows;
  windows.nodes.resize(problem.node_count);
  for (int node = 0; node < problem.node_count; ++node) {
    Window& window = windows.nodes[node];
    const Steps most_left = network.deadline - (*from_start)[node];
    window.least = priced ? 0 : (*to_end)[node];
    window.length =
        std::max(std::min(most_left, sure[node]) - window.least + 1, 0);
    window.ends_sure = sure[node] < most_left;
    window.capacity = window.length;
  }
  windows.first_arc.push_back(0);
  for (int node = 0; node < problem.node_count; ++node) {
    AddArcs(network, node, windows);
    windows.first_arc.push_back(static_cast<int>(windows.arcs.size()));
    if (!meter.Spend(kNanosPerArcAdded *
                     (1 + std::ssize(network.outgoing[node])))) {
      return std::nullopt;
    }
  }
  return windows;
}

}  // namespace punctual::routing
