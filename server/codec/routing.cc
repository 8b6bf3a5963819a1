#include "server/codec/routing.h"

#include <memory>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/routing.h"
#include "server/codec/options.h"
#include "server/codec/routing_policy_table.h"
#include "server/codec/routing_request.h"
#include "server/codec/summary.h"
#include "server/codec/value_table.h"

namespace punctual::server {
namespace {

void DescribeRequest(const v1::Routing& message, const RoutingRequest& request,
                     v1::Summary& summary) {
  summary.set_method(v1::Routing::Method_Name(
      message.method() == v1::Routing::METHOD_UNSPECIFIED
          ? v1::Routing::METHOD_HYBRID
          : message.method()));
  *summary.mutable_grid() = EncodeGrid(request.problem.grid);
  summary.mutable_routing()->set_node_count(request.problem.node_count);
  summary.mutable_routing()->set_edge_count(message.edges_size());
}

void SetStatistics(const routing::Statistics& statistics, v1::Statistics& out) {
  *out.mutable_discretise_time() = EncodeDuration(statistics.discretise_time);
  out.set_states(statistics.states);
  auto& counters = *out.mutable_counters();
  counters["edges_in_window"] = statistics.edges_in_window;
  counters["edges_by_tap_list"] = statistics.edges_by_tap_list;
  counters["edges_by_direct_loop"] = statistics.edges_by_direct_loop;
  counters["edges_by_fft"] = statistics.edges_by_fft;
  counters["nodes_on_instant_cycles"] = statistics.nodes_on_instant_cycles;
  counters["blocks"] = statistics.blocks;
  counters["edge_steps"] = statistics.edge_steps;
}

void AddTimesNeeded(const ValueFunction& chances, Steps deadline,
                    const Grid& grid, v1::RoutingSummary& out) {
  // A chance of exactly 0.9 may have been summed to just below it.
  constexpr double kRoundOff = 1e-12;
  for (const double probability : {0.5, 0.9, 0.95, 0.99}) {
    const std::optional<Steps> steps =
        chances.FirstReaching(probability - kRoundOff);
    if (!steps.has_value() || *steps > deadline) return;
    v1::RoutingSummary::TimeNeeded& needed = *out.add_times_needed();
    needed.set_probability(probability);
    needed.set_time(*steps * grid.step);
  }
}

void DescribeTrip(const v1::Routing& message, const routing::Problem& problem,
                  int origin, const routing::Solution& solution,
                  v1::Summary& summary) {
  const bool optimal = solution.termination == Termination::kOptimal;
  summary.set_value(solution.values[origin](solution.deadline));
  summary.set_bound(optimal ? summary.value() : 1);
  AddTimesNeeded(solution.values[origin], solution.deadline, problem.grid,
                 *summary.mutable_routing());

  const int edge = solution.policy[origin].EdgeFor(solution.deadline);
  if (edge != routing::kNoEdge) {
    auto& first = *summary.mutable_routing()->mutable_first_edge();
    first.set_edge(edge);
    first.set_source(message.edges(edge).source());
    first.set_target(message.edges(edge).target());
    first.set_id(message.edges(edge).id());
  } else if (origin != problem.destination) {
    AddWarning(v1::Warning::CODE_NO_ROUTE,
               "no route leads from " + Quote(message.origin()) + " to " +
                   Quote(message.destination()) + " (edges are one-way)",
               summary);
  }
}

std::unique_ptr<Table> MakeValueTable(
    const std::shared_ptr<const RoutingRequest>& request,
    const std::shared_ptr<const routing::Solution>& solution) {
  std::vector<ValueTable::Row> rows;
  rows.reserve(request->value_nodes.size());
  for (const int node : request->value_nodes) {
    rows.push_back({request->nodes[node], solution->values[node]});
  }
  const std::pair owners(request, solution);
  return std::make_unique<ValueTable>(
      std::move(rows), solution->deadline,
      std::make_shared<decltype(owners)>(owners));
}

// By node, how much time left the policy table covers.
absl::StatusOr<std::vector<Steps>> PolicyExtent(
    v1::TableOptions::Scope scope, const RoutingRequest& request,
    const routing::Solution& solution, SolveContext& context) {
  if (IsStartScope(scope)) {
    return routing::MostStepsLeft(request.problem, solution.policy,
                                  request.policy_nodes, solution.deadline,
                                  context);
  }
  std::vector<Steps> most_left(request.problem.node_count, routing::kUnreached);
  for (const int node : request.policy_nodes) {
    most_left[node] = solution.deadline;
  }
  return most_left;
}

}  // namespace

absl::StatusOr<Answer> SolveRouting(const v1::SolveRequest& request,
                                    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeRouting(request, context));
  const routing::Problem& problem = decoded->problem;
  Answer answer;
  DescribeRequest(request.routing(), *decoded, answer.summary);
  WorkMeter meter(context);
  if (std::string alike = decoded->nodes.DescribeLookAlikes(meter);
      !alike.empty()) {
    AddWarning(v1::Warning::CODE_SIMILAR_NAMES, std::move(alike),
               answer.summary);
  }
  if (request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const Estimate estimate,
                              routing::EstimateCost(problem, context));
    SetEstimate(estimate, context, answer.summary);
    return answer;
  }

  PUNCTUAL_ASSIGN_OR_RETURN(routing::Solution solved,
                            routing::Solve(problem, context));
  const auto solution =
      std::make_shared<const routing::Solution>(std::move(solved));
  SetTermination(solution->termination, answer.summary);
  SetStatistics(solution->statistics, *answer.summary.mutable_statistics());
  if (decoded->origin.has_value()) {
    DescribeTrip(request.routing(), problem, *decoded->origin, *solution,
                 answer.summary);
  }

  PUNCTUAL_ASSIGN_OR_RETURN(const std::vector<Steps> most_left,
                            PolicyExtent(request.options().tables().policy(),
                                         *decoded, *solution, context));
  answer.tables.Add(MakeValueTable(decoded, solution));
  answer.tables.Add(
      std::make_unique<RoutingPolicyTable>(decoded, solution, most_left));
  return answer;
}

}  // namespace punctual::server
