#include "server/problems/routing/policy_table.h"

#include <algorithm>
#include <utility>

namespace punctual::server {

RoutingPolicyTable::RoutingPolicyTable(
    std::shared_ptr<const RoutingRequest> request,
    std::shared_ptr<const routing::Solution> solution,
    std::span<const Steps> max_steps_left)
    : request_(std::move(request)), solution_(std::move(solution)) {
  for (int node = 0; node < std::ssize(max_steps_left); ++node) {
    const routing::NodePolicy& policy = solution_->policy[node];
    const Steps left = max_steps_left[node];
    if (left == routing::kUnreached ||
        policy.EdgeFor(left) == routing::kNoEdge) {
      continue;
    }
    const auto runs = static_cast<int>(
        std::ranges::upper_bound(policy.runs, left, {}, &routing::Run::first) -
        policy.runs.begin());
    const bool gap = left >= 0 && (runs == 0 || policy.runs[0].first > 0);
    rows_.push_back({node, left, gap ? 1 : 0, runs + (gap ? 1 : 0)});
  }
}

size_t RoutingPolicyTable::MaxEntryBytes() const {
  return 28 + request_->nodes.longest() + request_->longest_id;
}

size_t RoutingPolicyTable::MaxRowBytes(size_t /*row*/) const {
  return 36 + 2 * request_->nodes.longest() + request_->longest_id;
}

void RoutingPolicyTable::Append(size_t row_index, size_t begin, size_t end,
                                v1::Chunk& chunk) const {
  const Row& row = rows_[row_index];
  const routing::NodePolicy& policy = solution_->policy[row.node];
  const auto run_at = [&](int index) {
    return index < row.gap_runs ? routing::Run{0, policy.late_edge}
                                : policy.runs[index - row.gap_runs];
  };

  v1::RoutingPolicy::Row& out = *chunk.mutable_routing_policy()->add_rows();
  out.set_node(request_->nodes[row.node]);
  if (policy.late_edge != routing::kNoEdge) {
    out.set_late_edge(policy.late_edge);
    out.set_late_next_node(TargetOf(policy.late_edge));
    out.set_late_edge_id(request_->edge_ids[policy.late_edge]);
  }
  if (std::cmp_equal(end, row.run_count) &&
      row.max_steps_left < solution_->deadline) {
    out.set_extends_to_step(solution_->deadline);
  }
  for (auto index = static_cast<int>(begin); std::cmp_less(index, end);
       ++index) {
    const routing::Run run = run_at(index);
    v1::RoutingPolicy::Run& added = *out.add_runs();
    added.set_first_step(run.first);
    added.set_last_step(index + 1 < row.run_count ? run_at(index + 1).first - 1
                                                  : row.max_steps_left);
    if (run.edge == routing::kWait) {
      added.set_wait(true);
      continue;
    }
    added.set_edge(run.edge);
    added.set_next_node(TargetOf(run.edge));
    added.set_edge_id(request_->edge_ids[run.edge]);
  }
}

const std::string& RoutingPolicyTable::TargetOf(int edge) const {
  return request_->nodes[request_->problem.edges[edge].target];
}

}  // namespace punctual::server
