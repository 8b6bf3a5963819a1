#include "core/routing/following/moves.h"

#include <algorithm>
#include <cassert>
#include <queue>
#include <utility>

#include "core/routing/work_costs.h"

namespace punctual::routing {

Move MoveAt(const NodePolicy& policy, const Timeline& timeline, Steps left) {
  assert(left >= 0);
  const int index = timeline.IndexAt(left);
  Move move = {policy.late_edge, timeline.segments[index].slot,
               index == 0 ? 0 : timeline.segments[index - 1].end,
               timeline.segments[index].end};
  const auto after =
      std::ranges::upper_bound(policy.runs, left, {}, &Run::first);
  if (after != policy.runs.end()) move.end = std::min(move.end, after->first);
  if (after != policy.runs.begin()) {
    const Run& run = *std::prev(after);
    move.first = std::max(move.first, run.first);
    move.is_gap = run.edge == kNoEdge;
    if (!move.is_gap) move.edge = run.edge;
  }
  return move;
}

std::optional<std::vector<Steps>> ReachOf(
    const Problem& problem, const Policy& policy, std::span<const int> starts,
    Steps deadline, absl::FunctionRef<Steps(int edge, Steps left)> left_after,
    WorkMeter& meter) {
  assert(std::ssize(policy) == problem.node_count);
  std::vector<Steps> most(problem.node_count, kUnreached);
  // Time only falls, so the node with the most left is final (Dijkstra).
  std::priority_queue<std::pair<Steps, int>> queue;
  const auto reach = [&](int node, Steps left) {
    if (left <= most[node]) return;
    most[node] = left;
    queue.emplace(left, node);
  };
  const auto take = [&](int edge, Steps left) {
    if (edge == kNoEdge || edge == kWait) return;
    reach(problem.edges[edge].target, std::max(left_after(edge, left), kLate));
  };

  for (const int start : starts) reach(start, deadline);
  while (!queue.empty()) {
    const auto [left, node] = queue.top();
    queue.pop();
    const NodePolicy& here = policy[node];
    if (left < most[node]) continue;
    int edge = here.late_edge;
    for (const Run& run : here.runs) {
      if (run.first > left) break;
      take(edge, run.first - 1);
      edge = run.edge;
    }
    take(edge, left);
    if (!meter.Spend(kNanosPerRunFollowed * (1 + std::ssize(here.runs)))) {
      return std::nullopt;
    }
  }
  return most;
}

}  // namespace punctual::routing
