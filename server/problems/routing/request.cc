#include "server/problems/routing/request.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/distribution.h"
#include "server/engine/fields.h"
#include "server/engine/interval.h"
#include "server/engine/options.h"
#include "server/engine/time_function.h"

namespace punctual::server {
namespace {

constexpr int64_t kNanosPerEdgeRead = 500;

// The memory for a node's name, its entries in the lists of nodes, and its rows
// of the tables.
constexpr size_t kBytesPerNode = Names::kBytesPerName + 96;

routing::Method DecodeMethod(v1::Routing::Method method) {
  if (method == v1::Routing::METHOD_DIRECT) return routing::Method::kDirect;
  return method == v1::Routing::METHOD_ZERO_DELAY ? routing::Method::kZeroDelay
                                                  : routing::Method::kHybrid;
}

absl::StatusOr<int> InternNode(std::string_view field, const std::string& name,
                               RoutingRequest& out) {
  const int known = out.nodes.size();
  PUNCTUAL_ASSIGN_OR_RETURN(const int node, out.nodes.Intern(field, name));
  if (node == known) {
    PUNCTUAL_RETURN_IF_ERROR(out.charge.Add(kBytesPerNode + name.size()));
  }
  return node;
}

absl::Status AddEdge(const v1::Routing::Edge& message, const Task& task,
                     RoutingRequest& out, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNameLength("id", message.id()));
  routing::Edge edge;
  PUNCTUAL_ASSIGN_OR_RETURN(edge.source,
                            InternNode("source", message.source(), out));
  PUNCTUAL_ASSIGN_OR_RETURN(edge.target,
                            InternNode("target", message.target(), out));
  PUNCTUAL_ASSIGN_OR_RETURN(
      edge.duration,
      Within("duration", DecodeDistribution(message.duration(), task,
                                            out.charge, context)));
  if (message.price_case() != v1::Routing::Edge::PRICE_NOT_SET &&
      !out.problem.penalties.has_value()) {
    return InvalidField(message.has_cost() ? "cost" : "cost_by_time",
                        "has no effect without routing.expected_cost");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      edge.cost,
      DecodeTimeFunction(message.cost(), message.has_cost_by_time(),
                         message.cost_by_time(), "cost_by_time", out.charge));
  out.problem.edges.push_back(std::move(edge));
  out.edge_ids.push_back(message.id());
  out.longest_id = std::max(out.longest_id, message.id().size());
  return out.charge.Add(2 * sizeof(std::string) + message.id().size());
}

absl::Status DecodeObjective(const v1::Routing& message, RoutingRequest& out) {
  routing::Problem& problem = out.problem;
  if (message.goal_case() == v1::Routing::GOAL_NOT_SET) {
    return InvalidField("deadline", "is required, or else probability");
  }
  if (message.all_origins() &&
      (message.has_probability() || message.fixed_paths())) {
    return InvalidField(message.fixed_paths() ? "fixed_paths" : "probability",
                        "cannot be given together with all_origins");
  }
  problem.deadline = message.deadline();
  if (message.has_probability()) problem.probability = message.probability();
  if (!message.has_expected_cost()) return absl::OkStatus();
  const v1::Routing::ExpectedCost& cost = message.expected_cost();
  PUNCTUAL_ASSIGN_OR_RETURN(
      TimeFunction arrival,
      DecodeTimeFunction(0, cost.has_arrival_penalty(), cost.arrival_penalty(),
                         "expected_cost.arrival_penalty", out.charge));
  problem.penalties = {cost.late_penalty(), std::move(arrival)};
  return Require("expected_cost.late_penalty", cost.has_late_penalty());
}

absl::Status DecodeProblem(const Task& task, RoutingRequest& out,
                           SolveContext& context) {
  const v1::Routing& message = task.request.routing();
  routing::Problem& problem = out.problem;
  PUNCTUAL_RETURN_IF_ERROR(DecodeObjective(message, out));
  problem.fixed_paths = message.fixed_paths() && !task.value_only;
  problem.method = DecodeMethod(message.method());

  PUNCTUAL_RETURN_IF_ERROR(Require("edges", !message.edges().empty()));
  PUNCTUAL_RETURN_IF_ERROR(
      out.charge.Add(sizeof(routing::Edge) * message.edges_size()));
  problem.edges.reserve(message.edges_size());
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (int i = 0; i < message.edges_size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("edges", i, AddEdge(message.edges(i), task, out, context)));
    if (!meter.Spend(kNanosPerEdgeRead)) return context.error();
  }
  problem.node_count = out.nodes.size();

  if (message.all_origins()) {
    problem.origins.resize(problem.node_count);
    std::iota(problem.origins.begin(), problem.origins.end(), 0);
  } else {
    PUNCTUAL_ASSIGN_OR_RETURN(out.origin,
                              out.nodes.Find("origin", message.origin()));
    problem.origins = {*out.origin};
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      problem.destination,
      out.nodes.Find("destination", message.destination()));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::shared_ptr<const RoutingRequest>> DecodeRouting(
    const Task& task, SolveContext& context) {
  auto out = std::make_shared<RoutingRequest>(context);
  out->problem.grid = task.grid;
  if (const v1::Routing& trip = task.request.routing();
      trip.all_origins() || trip.has_expected_cost()) {
    PUNCTUAL_RETURN_IF_ERROR(
        RefuseInterval(task, "all_origins or expected_cost"));
  }
  PUNCTUAL_RETURN_IF_ERROR(
      Within("routing", DecodeProblem(task, *out, context)));

  const v1::TableOptions& tables = task.tables();
  std::vector<int>& origins = out->problem.origins;
  PUNCTUAL_ASSIGN_OR_RETURN(
      out->value_nodes,
      StatesInScope(tables.values(), tables, out->nodes, origins));
  PUNCTUAL_ASSIGN_OR_RETURN(
      out->policy_nodes,
      StatesInScope(tables.policy(), tables, out->nodes, origins));
  // A requested row covers all steps up to the deadline, which the solver
  // computes only for origins.
  for (const std::vector<int>* nodes :
       {&out->value_nodes, &out->policy_nodes}) {
    origins.insert(origins.end(), nodes->begin(), nodes->end());
  }
  return out;
}

}  // namespace punctual::server
