#include "core/routing/policy.h"

#include <algorithm>
#include <cassert>
#include <queue>
#include <utility>

#include "core/distribution/profile.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {

int NodePolicy::EdgeFor(Steps left) const {
  const auto after = std::ranges::upper_bound(runs, left, {}, &Run::first);
  return after == runs.begin() ? late_edge : std::prev(after)->edge;
}

bool NodePolicy::SwitchTo(Steps first, int edge, MemoryCharge& charge,
                          SolveContext& context) {
  assert(runs.empty() || first > runs.back().first);
  if (edge == last_edge()) return true;
  if (runs.size() == runs.capacity()) {
    const size_t more = std::max<size_t>(runs.size(), 2);
    if (!context.Charge(charge, more * sizeof(Run))) return false;
    runs.reserve(runs.size() + more);
  }
  runs.push_back({first, edge});
  return true;
}

absl::StatusOr<std::vector<Steps>> MaxStepsLeft(const Problem& problem,
                                                const Policy& policy,
                                                std::span<const int> starts,
                                                Steps deadline,
                                                SolveContext& context) {
  assert(std::ssize(policy) == problem.node_count);
  std::vector<Steps> most(problem.node_count, kUnreached);
  std::vector<Steps> least_duration(problem.edges.size(), -1);
  // Time only falls, so the node with the most left is final (Dijkstra).
  std::priority_queue<std::pair<Steps, int>> queue;
  const auto reach = [&](int node, Steps left) {
    if (left <= most[node]) return;
    most[node] = left;
    queue.emplace(left, node);
  };
  const auto take = [&](int edge, Steps left) {
    if (edge == kNoEdge) return;
    Steps& least = least_duration[edge];
    if (least < 0) {
      least = ProfileOf(problem.edges[edge].duration, problem.grid).least;
    }
    reach(problem.edges[edge].target, std::max(left - least, kLate));
  };

  for (const int start : starts) reach(start, deadline);
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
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
    if (!meter.Spend(kNanosPerRunFollowed * (1 + std::ssize(here.runs))))
      return context.error();
  }
  return most;
}

}  // namespace punctual::routing
