#include "core/routing/network/windows.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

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
    most[node] = std::min(network.times->profile(edge).most +
                              most[network.problem->edges[edge].target],
                          kBeyondHorizon);
  }
  return most;
}

// In a period that is quicker than the deadline's, a detour may be negative.
double DetourOf(const Network& network, int edge, int entry) {
  const double before = network.let_time[network.problem->edges[edge].source];
  const double after = network.let_time[network.problem->edges[edge].target];
  const Profile& profile = network.times->profile(entry);
  // Waiting counts in whole steps. A cycle whose durations are rounded up must
  // not seem a quicker way to let those steps pass.
  const bool may_wait = network.problem->time_of_day.has_value() &&
                        (network.problem->penalties.has_value() ||
                         !network.timeline.is_constant());
  const double mean = profile.mean + (may_wait ? profile.rounding_error : 0);
  if (std::isinf(before)) return mean;
  if (std::isinf(after)) return kMaxMagnitude;
  const double usual_mean = network.times->profile(edge).mean;
  return std::max(usual_mean + after - before, 0.0) + (mean - usual_mean);
}

void AddArcs(const Network& network, int tail, int segment, Windows& windows) {
  const bool priced = network.problem->penalties.has_value();
  const Window& from = windows.nodes[tail];
  const auto [first, end_left, slot] = network.timeline.segments[segment];
  const Steps length = std::min(from.length, end_left - from.least);
  const auto count_before = std::ssize(windows.arcs);
  for (const int edge : network.outgoing[tail]) {
    const int head = network.problem->edges[edge].target;
    Window& to = windows.nodes[head];
    const int entry = network.times->EntryOf(edge, slot);
    const Steps lag =
        network.times->profile(entry).least + to.least - from.least;
    // More time never lowers a chance, so a self-loop never helps.
    if (!priced && (head == tail || lag >= length)) continue;
    windows.arcs.push_back({edge, head, lag, std::max(length - lag, 0),
                            DetourOf(network, edge, entry), segment,
                            std::max(first - from.least, 0), entry});
    to.capacity = std::max(to.capacity, length - lag);
  }

  const auto begin = windows.arcs.begin() + count_before;
  const auto end = windows.arcs.end();
  std::ranges::partial_sort(begin, begin + kMaxSorted.Clamp(end - begin), end,
                            {}, [&](const Arc& arc) {
                              return std::tuple(
                                  arc.edge != network.let_edge[tail],
                                  arc.detour, arc.edge);
                            });
}

// The segments [first, second) that overlap a window.
std::pair<int, int> SegmentsOf(const Timeline& timeline, const Window& window) {
  if (window.length == 0) return {0, 0};
  const auto end =
      std::ranges::lower_bound(timeline.segments, window.least + window.length,
                               {}, &Timeline::Segment::first);
  return {timeline.IndexAt(window.least),
          static_cast<int>(end - timeline.segments.begin())};
}

// The network's own charge pays for one arc for each edge.
bool ChargeForArcs(const Network& network, Windows& windows,
                   SolveContext& context) {
  if (network.timeline.is_constant()) return true;
  size_t count = 0;
  for (int node = 0; const Window& window : windows.nodes) {
    const auto [begin, end] = SegmentsOf(network.timeline, window);
    count += (end - begin) * network.outgoing[node++].size();
  }
  constexpr size_t kMaxArcs = size_t{1} << 30;
  if (count > kMaxArcs) {
    context.Interrupt(InvalidField(
        "routing.periods", "change too often for a network of this size"));
  }
  if (count > kMaxArcs ||
      !context.Charge(windows.charge, sizeof(Arc) * count)) {
    return false;
  }
  windows.arcs.reserve(count);
  return true;
}

}  // namespace

ActiveArcs Windows::ActiveAt(const Timeline& timeline, int node,
                             Steps slack) const {
  if (timeline.is_constant()) {
    return {first_arc[node], first_arc[node + 1], kBeyondHorizon};
  }
  const Steps left = nodes[node].least + slack;
  const int first = timeline.IndexAt(left);
  Steps until = timeline.segments[first].end;
  int end = first + 1;
  for (; end < std::ssize(timeline.segments); ++end) {
    if (timeline.segments[end].first <= left) continue;
    until = std::min(until, timeline.segments[end].first);
    break;
  }
  const std::span<const Arc> own = ArcsOf(node);
  const auto index_of = [&](int segment) {
    return first_arc[node] +
           static_cast<int>(
               std::ranges::lower_bound(own, segment, {}, &Arc::segment) -
               own.begin());
  };
  return {index_of(first), index_of(end), until - nodes[node].least};
}

std::optional<std::vector<Steps>> LeastSteps(const Network& network, Steps most,
                                             WorkMeter& meter) {
  return ShortestDistances(
      network, Direction::kBackward, {&network.problem->destination, 1},
      most + 1, [&](int edge, Steps) { return network.times->Least(edge); },
      [](int, int) {}, meter);
}

std::optional<std::vector<Steps>> MinStepsLeft(const Network& network,
                                               const TravelTimes& times,
                                               WorkMeter& meter) {
  return ShortestDistances(
      network, Direction::kBackward, {&network.problem->destination, 1},
      network.deadline + 1,
      [&](int edge, Steps left) {
        return times.MinLeftBefore(network.timeline, edge, left) - left;
      },
      [](int, int) {}, meter);
}

std::optional<Windows> FindWindows(const Network& network, WorkMeter& meter,
                                   SolveContext& context) {
  const Problem& problem = *network.problem;
  const auto to_end = LeastSteps(network, network.deadline, meter);
  const auto from_start = ShortestDistances(
      network, Direction::kForward, problem.origins, network.deadline + 1,
      [&](int edge, Steps elapsed) {
        const Steps left = network.deadline - elapsed;
        return left - network.times->MaxLeftAfter(network.timeline, edge, left);
      },
      [](int, int) {}, meter);
  if (!to_end.has_value() || !from_start.has_value()) return std::nullopt;
  const bool priced = problem.penalties.has_value();
  // Across periods, a path that is sure to be on time need not be the quickest.
  const std::vector<Steps> sure =
      priced || !network.timeline.is_constant()
          ? std::vector(problem.node_count, kBeyondHorizon)
          : MostStepsOnLetPath(network);

  Windows windows(context);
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
  if (!ChargeForArcs(network, windows, context)) return std::nullopt;
  windows.first_arc.push_back(0);
  for (int node = 0; node < problem.node_count; ++node) {
    const auto [begin, end] = SegmentsOf(network.timeline, windows.nodes[node]);
    for (int segment = begin; segment < end; ++segment) {
      AddArcs(network, node, segment, windows);
      if (!meter.Spend(kNanosPerArcAdded *
                       (1 + std::ssize(network.outgoing[node])))) {
        return std::nullopt;
      }
    }
    windows.first_arc.push_back(static_cast<int>(windows.arcs.size()));
  }
  return windows;
}

}  // namespace punctual::routing
