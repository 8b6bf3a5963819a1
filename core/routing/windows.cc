#include "core/routing/windows.h"

#include <algorithm>
#include <tuple>

namespace punctual::routing {
namespace {

// By node, the most steps that the way home can take.
std::vector<Steps> MostStepsHome(const Network& network) {
  std::vector<Steps> most(network.problem->node_count, kBeyondHorizon);
  most[network.problem->destination] = 0;
  for (const int node : network.home_order) {
    const int edge = network.home_edge[node];
    if (edge == kNoEdge) continue;
    most[node] = std::min(
        network.profiles[edge].most + most[network.problem->edges[edge].target],
        kBeyondHorizon);
  }
  return most;
}

void AddArcs(const Network& network, int tail, Windows& windows) {
  const Window& from = windows.nodes[tail];
  for (const int edge : network.outgoing[tail]) {
    const int head = network.problem->edges[edge].target;
    Window& to = windows.nodes[head];
    const Profile& profile = network.profiles[edge];
    const Steps lag = profile.least + to.least - from.least;
    // More time never lowers a chance, so a self-loop never helps.
    if (head == tail || lag >= from.length) continue;
    const double detour =
        profile.mean + network.home_time[head] - network.home_time[tail];
    windows.arcs.push_back(
        {edge, head, lag, from.length - lag, std::max(detour, 0.0)});
    to.capacity = std::max(to.capacity, from.length - lag);
  }

  // Past the first few, the order is not worth the time of sorting a hub.
  constexpr ptrdiff_t kMostSorted = 256;
  const auto begin = windows.arcs.begin() + windows.first_arc[tail];
  const auto end = windows.arcs.end();
  std::ranges::partial_sort(begin, begin + std::min(end - begin, kMostSorted),
                            end, {}, [&](const Arc& arc) {
                              return std::tuple(
                                  arc.edge != network.home_edge[tail],
                                  arc.detour, arc.edge);
                            });
}

}  // namespace

std::optional<Windows> FindWindows(const Network& network, WorkMeter& meter) {
  const Problem& problem = *network.problem;
  const auto least_steps = [&](Direction direction, std::span<const int> from) {
    return ShortestDistances(
        network, direction, from, network.deadline + 1,
        [&](int edge) { return network.profiles[edge].least; }, [](int, int) {},
        meter);
  };
  const auto to_end =
      least_steps(Direction::kBackward, {&problem.destination, 1});
  const auto from_start = least_steps(Direction::kForward, problem.origins);
  if (!to_end.has_value() || !from_start.has_value()) return std::nullopt;
  const std::vector<Steps> sure = MostStepsHome(network);

  Windows windows;
  windows.nodes.resize(problem.node_count);
  for (int node = 0; node < problem.node_count; ++node) {
    Window& window = windows.nodes[node];
    const Steps most_left = network.deadline - (*from_start)[node];
    window.least = (*to_end)[node];
    window.length =
        std::max(std::min(most_left, sure[node]) - window.least + 1, 0);
    window.ends_sure = sure[node] < most_left;
    window.capacity = window.length;
  }
  windows.first_arc.push_back(0);
  for (int node = 0; node < problem.node_count; ++node) {
    AddArcs(network, node, windows);
    windows.first_arc.push_back(static_cast<int>(windows.arcs.size()));
    if (!meter.Spend(50 * (1 + std::ssize(network.outgoing[node])))) {
      return std::nullopt;
    }
  }
  return windows;
}

}  // namespace punctual::routing
