#include "server/problems/routing/plan.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/policy_runs.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

using routing::kNoEdge;

// The index and the target by which a plan names an edge, and the fields that
// errors about them name.
struct EdgeReference {
  std::string_view index_field;
  std::optional<int> index;
  std::string_view target_field;
  std::string target;
};

class RoutingPlanDecoder {
 public:
  RoutingPlanDecoder(const RoutingRequest& request, SolveContext& context)
      : ids_(request.edge_ids),
        nodes_(request.nodes),
        problem_(request.problem),
        context_(context),
        meter_(WorkMeter::PastTimeLimit(context)) {}

  absl::StatusOr<routing::Plan> DecodePath(const v1::Plan::Path& message) {
    int node = problem_.origins[0];
    if (!message.nodes().empty() && message.nodes(0) != nodes_[node]) {
      return InvalidField("nodes[0]", "is " + Quote(message.nodes(0)) +
                                          ", must be the origin " +
                                          Quote(nodes_[node]));
    }
    const std::set<std::string_view> ids(message.edge_ids().begin(),
                                         message.edge_ids().end());
    routing::Path path;
    for (int i = 0;
         i < std::max(message.edges_size(), message.nodes_size() - 1); ++i) {
      const bool by_index = i < message.edges_size();
      const std::string field =
          by_index ? Indexed("edges", i) : Indexed("nodes", i + 1);
      if (node == problem_.destination) {
        return InvalidField(field, "comes after the destination");
      }
      PUNCTUAL_ASSIGN_OR_RETURN(
          const int edge,
          EdgeFrom(
              node,
              {field, by_index ? std::optional(message.edges(i)) : std::nullopt,
               field, i + 1 < message.nodes_size() ? message.nodes(i + 1) : ""},
              [&](const std::string& id) {
                return ids.empty() || ids.contains(id);
              }));
      path.push_back(edge);
      node = problem_.edges[edge].target;
    }
    if (node != problem_.destination) {
      return InvalidField("", "ends at " + Quote(nodes_[node]) +
                                  ", must end at the destination " +
                                  Quote(nodes_[problem_.destination]));
    }
    PUNCTUAL_RETURN_IF_ERROR(CheckIdsAreOn(path, message));
    return path;
  }

  absl::StatusOr<routing::Plan> DecodePolicy(const v1::RoutingPolicy& message) {
    routing::Policy policy(problem_.node_count);
    covered_.assign(problem_.node_count, 0);
    for (int i = 0; i < message.rows_size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(
          Within("rows", i, AddRow(message.rows(i), policy)));
    }
    for (int node = 0; node < problem_.node_count; ++node) {
      // The gaps between runs take the late edge, which is only known by now.
      for (routing::Run& run : policy[node].runs) {
        if (run.edge == kNoEdge) run.edge = policy[node].late_edge;
      }
      // Beyond the covered steps the policy has no decision, and Evaluate
      // warns.
      if (covered_[node] > 0) {
        policy[node].runs.push_back({covered_[node], kNoEdge});
      }
    }
    return policy;
  }

 private:
  absl::Status CheckIdsAreOn(const routing::Path& path,
                             const v1::Plan::Path& message) const {
    if (message.edge_ids().empty()) return absl::OkStatus();
    if (message.nodes().empty()) {
      return InvalidField("edge_ids", "has no effect without nodes");
    }
    std::set<std::string_view> taken;
    for (const int edge : path) taken.insert(ids_[edge]);
    for (int i = 0; i < message.edge_ids_size(); ++i) {
      if (taken.contains(message.edge_ids(i))) continue;
      return InvalidField(Indexed("edge_ids", i),
                          "is " + Quote(message.edge_ids(i)) +
                              ", which is no edge of the path");
    }
    return absl::OkStatus();
  }

  absl::Status AddRow(const v1::RoutingPolicy::Row& row,
                      routing::Policy& policy) {
    PUNCTUAL_ASSIGN_OR_RETURN(const int node, nodes_.Find("node", row.node()));
    if (!row.late_edge_id().empty() && row.late_next_node().empty()) {
      return InvalidField("late_edge_id",
                          "has no effect without late_next_node");
    }
    if (row.has_late_edge() || !row.late_next_node().empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          const int edge,
          EdgeFrom(node,
                   {"late_edge",
                    row.has_late_edge() ? std::optional(row.late_edge())
                                        : std::nullopt,
                    "late_next_node", row.late_next_node()},
                   row.late_edge_id()));
      if (policy[node].late_edge != kNoEdge && policy[node].late_edge != edge) {
        return InvalidField(
            "late_edge", "differs from that of an earlier row for this node");
      }
      policy[node].late_edge = edge;
    }
    for (int i = 0; i < row.runs_size(); ++i) {
      PUNCTUAL_RETURN_IF_ERROR(
          Within("runs", i, AddRun(row.runs(i), node, policy[node])));
      CoverUpTo(LastStepOfRun(row, i), node);
    }
    if (!row.has_extends_to_step()) return absl::OkStatus();
    if (!row.runs().empty()) {
      return CheckExtension(row.extends_to_step(),
                            row.runs().rbegin()->last_step());
    }
    // A row without runs extends its late edge.
    PUNCTUAL_RETURN_IF_ERROR(
        CheckExtension(row.extends_to_step(), covered_[node] - 1));
    policy[node].runs.push_back({covered_[node], kNoEdge});
    CoverUpTo(row.extends_to_step(), node);
    return absl::OkStatus();
  }

  void CoverUpTo(int last_step, int node) {
    covered_[node] = std::min(last_step, kMaxSteps) + 1;
  }

  absl::Status AddRun(const v1::RoutingPolicy::Run& run, int node,
                      routing::NodePolicy& policy) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckRun(run.first_step(), run.last_step(), covered_[node]));
    PUNCTUAL_ASSIGN_OR_RETURN(const int edge, EdgeOfRun(run, node));
    if (run.first_step() > covered_[node]) {
      policy.runs.push_back({covered_[node], kNoEdge});
    }
    policy.runs.push_back({run.first_step(), edge});
    return absl::OkStatus();
  }

  // Returns the edge that the run takes, or routing::kWait.
  absl::StatusOr<int> EdgeOfRun(const v1::RoutingPolicy::Run& run, int node) {
    if (!run.edge_id().empty() && run.next_node().empty()) {
      return InvalidField("edge_id", "has no effect without next_node");
    }
    if (!run.wait()) {
      return EdgeFrom(
          node,
          {"edge", run.has_edge() ? std::optional(run.edge()) : std::nullopt,
           "next_node", run.next_node()},
          run.edge_id());
    }
    if (run.has_edge() || !run.next_node().empty()) {
      return InvalidField("wait", "cannot be given together with an edge");
    }
    if (!problem_.time_of_day.has_value()) {
      return InvalidField("wait", "is allowed only in a problem with periods");
    }
    if (!meter_.Spend(kNanosPerMessageRead)) return context_.error();
    return routing::kWait;
  }

  // Finds the edge out of `node` that a plan means. `by_id` says whether an id
  // is one that the plan names.
  absl::StatusOr<int> EdgeFrom(
      int node, const EdgeReference& edge,
      absl::FunctionRef<bool(const std::string&)> by_id) {
    if (!meter_.Spend(kNanosPerMessageRead + kNanosPerInsertion))
      return context_.error();
    const int index = edge.index.value_or(-1);
    const bool leaves = index >= 0 && index < std::ssize(problem_.edges) &&
                        problem_.edges[index].source == node;
    if (edge.index.has_value() && edge.target.empty()) {
      if (leaves) return index;
      return InvalidField(
          edge.index_field,
          absl::StrCat("is ", index, ", which is no edge that leaves ",
                       Quote(nodes_[node])));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(const int head,
                              nodes_.Find(edge.target_field, edge.target));
    if (leaves && problem_.edges[index].target == head && by_id(ids_[index])) {
      return index;
    }
    PUNCTUAL_ASSIGN_OR_RETURN(const std::span<const int> parallel,
                              EdgesBetween(node, head));
    if (parallel.size() == 1) return parallel[0];
    std::vector<int> named;
    std::ranges::copy_if(parallel, std::back_inserter(named),
                         [&](int one) { return by_id(ids_[one]); });
    if (named.size() == 1) return named[0];
    const std::string ends =
        " from " + Quote(nodes_[node]) + " to " + Quote(edge.target);
    if (parallel.empty()) {
      return InvalidField(edge.target_field, "no edge leads" + ends);
    }
    const std::string& id = ids_[parallel[0]];
    return InvalidField(
        edge.target_field,
        "several edges lead" + ends + "; choose one by its " +
            (id.empty() ? "index" : "id, such as " + Quote(id)));
  }

  absl::StatusOr<int> EdgeFrom(int node, const EdgeReference& edge,
                               const std::string& id) {
    return EdgeFrom(node, edge, [&](const std::string& own) {
      return id.empty() || own == id;
    });
  }

  absl::StatusOr<std::span<const int>> EdgesBetween(int source, int target) {
    if (edges_by_ends_.empty()) {
      for (int index = 0; const routing::Edge& edge : problem_.edges) {
        edges_by_ends_[{edge.source, edge.target}].push_back(index++);
        if (!meter_.Spend(kNanosPerInsertion)) return context_.error();
      }
    }
    const std::vector<int>& edges = edges_by_ends_[{source, target}];
    if (!meter_.Spend(kNanosPerComparison * std::ssize(edges)))
      return context_.error();
    return std::span(edges);
  }

  const std::vector<std::string>& ids_;
  const Names& nodes_;
  const routing::Problem& problem_;
  SolveContext& context_;
  WorkMeter meter_;
  // By node, the first step that the rows so far leave uncovered.
  std::vector<Steps> covered_;
  absl::flat_hash_map<std::pair<int, int>, std::vector<int>> edges_by_ends_;
};

}  // namespace

absl::StatusOr<routing::Plan> DecodeRoutingPlan(const v1::Plan& message,
                                                const RoutingRequest& request,
                                                MemoryCharge& charge,
                                                SolveContext& context) {
  // The terms bound the memory for runs, each of which has at least four bytes
  // in the message, and for nodes, edges and the ids of a path.
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(
      8 * message.ByteSizeLong() + 96 * size_t{1} * request.problem.node_count +
      128 * request.problem.edges.size() +
      64 * size_t{1} * message.path().edge_ids_size()));
  RoutingPlanDecoder decoder(request, context);
  if (message.has_path()) {
    return Within("path", decoder.DecodePath(message.path()));
  }
  if (message.has_routing_policy()) {
    return Within("routing_policy",
                  decoder.DecodePolicy(message.routing_policy()));
  }
  return InvalidField("",
                      "must be a path or a routing_policy for this problem");
}

}  // namespace punctual::server
