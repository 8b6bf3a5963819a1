#include "server/problems/routing/solve.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/routing.h"
#include "server/engine/driver.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/summary.h"
#include "server/engine/value_table.h"
#include "server/problems/routing/policy_table.h"
#include "server/problems/routing/request.h"

namespace punctual::server {
namespace {

void DescribeRequest(const v1::Routing& message, const RoutingRequest& request,
                     v1::Summary& summary) {
  summary.set_method(v1::Routing::Method_Name(
      message.method() == v1::Routing::METHOD_UNSPECIFIED
          ? v1::Routing::METHOD_HYBRID
          : message.method()));
  if (message.has_deadline()) {
    summary.mutable_routing()->set_deadline(message.deadline());
  }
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
  for (const double probability : {0.5, 0.9, 0.95, 0.99}) {
    const std::optional<Steps> steps =
        routing::StepsNeeded(chances, probability, deadline);
    if (!steps.has_value()) return;
    v1::RoutingSummary::TimeNeeded& needed = *out.add_times_needed();
    needed.set_probability(probability);
    needed.set_time(*steps * grid.step);
  }
}

void EncodePath(const routing::FixedPath& path, const v1::Routing& message,
                v1::RoutingSummary::FixedPath& out) {
  // With this many of the longest names, a summary still fits the default
  // message limit of a client.
  constexpr size_t kMaxListed = 4096;
  out.set_value(path.chance);
  out.set_edge_count(static_cast<int>(path.edges.size()));
  out.add_nodes(message.origin());
  for (const int edge :
       std::span(path.edges).first(std::min(path.edges.size(), kMaxListed))) {
    out.add_edges(edge);
    out.add_nodes(message.edges(edge).target());
  }
}

void DescribeFixedPaths(const v1::Routing& message,
                        const routing::Solution& solution,
                        v1::Summary& summary) {
  v1::RoutingSummary& out = *summary.mutable_routing();
  if (solution.least_expected_time_path.has_value()) {
    EncodePath(*solution.least_expected_time_path, message,
               *out.mutable_least_expected_time_path());
  }
  if (!solution.best_fixed_path.has_value()) {
    if (message.fixed_paths() && out.has_first_edge()) {
      AddWarning(v1::Warning::CODE_CUT_SHORT,
                 "the time limit came before the fixed paths", summary);
    }
    return;
  }
  v1::RoutingSummary::FixedPath& best = *out.mutable_best_fixed_path();
  EncodePath(solution.best_fixed_path->path, message, best);
  const auto [termination, limit] =
      EncodeTermination(solution.best_fixed_path->termination);
  best.set_bound(solution.best_fixed_path->bound);
  best.set_termination(termination);
  best.set_limit(limit);
}

void DescribeTrip(const v1::Routing& message, const routing::Problem& problem,
                  int origin, const routing::Solution& solution,
                  v1::Summary& summary) {
  v1::RoutingSummary& out = *summary.mutable_routing();
  if (message.has_probability() && solution.value.has_value()) {
    out.set_deadline(*solution.value);
  }
  if (!message.has_expected_cost() && out.has_deadline()) {
    out.set_on_time_probability(solution.values[origin](solution.deadline));
    if (solution.termination == Termination::kOptimal) {
      AddTimesNeeded(solution.values[origin], solution.deadline, problem.grid,
                     out);
    }
  }
  if (solution.grid_is_coarse) {
    WarnOfCoarseGrid("this trip", summary);
  } else {
    WarnOfHalfStep(solution.half_step_bias, summary);
  }
  WarnIfLostInRoundOff(solution.round_off, summary);

  const int edge = solution.policy[origin].EdgeFor(solution.deadline);
  if (edge != routing::kNoEdge) {
    auto& first = *summary.mutable_routing()->mutable_first_edge();
    first.set_edge(edge);
    first.set_source(message.edges(edge).source());
    first.set_target(message.edges(edge).target());
    first.set_id(message.edges(edge).id());
  }
  if (origin != problem.destination &&
      solution.policy[origin].late_edge == routing::kNoEdge) {
    AddWarning(v1::Warning::CODE_NO_ROUTE,
               "no route leads from " + Quote(message.origin()) + " to " +
                   Quote(message.destination()) + " (edges are one-way)",
               summary);
  }
  DescribeFixedPaths(message, solution, summary);
}

absl::StatusOr<std::unique_ptr<Table>> MakeValueTable(
    const std::shared_ptr<const RoutingRequest>& request,
    const std::shared_ptr<const routing::Solution>& solution) {
  std::vector<ValueTable::Row> rows;
  rows.reserve(request->value_nodes.size());
  for (const int node : request->value_nodes) {
    // If the time limit left a node without costs, a row of zeros would
    // mislead.
    if (request->problem.penalties.has_value() &&
        solution->values[node].stored.empty()) {
      continue;
    }
    rows.push_back({node, request->nodes[node].size(), solution->values[node]});
  }
  return ValueTable::Create(
      std::move(rows), solution->deadline,
      [request, solution](int node, v1::ValueTable::Row& out) {
        out.set_node(request->nodes[node]);
      });
}

// Returns, by node, the most steps left that the runs of the policy table
// cover.
absl::StatusOr<std::vector<Steps>> PolicyExtent(
    v1::TableOptions::Scope scope, const RoutingRequest& request,
    const routing::Solution& solution, SolveContext& context) {
  if (IsStartScope(scope)) {
    return routing::MaxStepsLeft(request.problem, solution.policy,
                                 request.policy_nodes, solution.deadline,
                                 context);
  }
  std::vector<Steps> max_steps_left(request.problem.node_count,
                                    routing::kUnreached);
  for (const int node : request.policy_nodes) {
    max_steps_left[node] = solution.deadline;
  }
  return max_steps_left;
}

absl::Status EncodeRoutingSolution(
    const Task& task, const std::shared_ptr<const RoutingRequest>& decoded,
    routing::Solution solved, SolveContext& context, Answer& answer) {
  const v1::Routing& message = task.request.routing();
  DescribeRequest(message, *decoded, answer.summary);
  const auto solution =
      std::make_shared<const routing::Solution>(std::move(solved));
  SetStatistics(solution->statistics, *answer.summary.mutable_statistics());
  if (decoded->origin.has_value()) {
    SetOutcome(solution->termination, solution->value, solution->bound,
               answer.summary);
    DescribeTrip(message, decoded->problem, *decoded->origin, *solution,
                 answer.summary);
  } else {
    SetOutcome(solution->termination, std::nullopt, std::nullopt,
               answer.summary);
  }
  if (solution->imprecise_edge != routing::kNoEdge) {
    WarnOfRareStep(Indexed("edges", solution->imprecise_edge), answer.summary);
  }

  PUNCTUAL_ASSIGN_OR_RETURN(
      const std::vector<Steps> max_steps_left,
      PolicyExtent(task.tables().policy(), *decoded, *solution, context));
  PUNCTUAL_ASSIGN_OR_RETURN(auto values, MakeValueTable(decoded, solution));
  answer.tables.Add(std::move(values));
  answer.tables.Add(
      std::make_unique<RoutingPolicyTable>(decoded, solution, max_steps_left));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Answer> SolveRouting(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded, DecodeRouting(task, context));
  const routing::Problem& problem = decoded->problem;
  // The core reports a horizon that is out of range.
  if (const double horizon = problem.deadline / problem.grid.step;
      horizon <= kMaxSteps) {
    PUNCTUAL_RETURN_IF_ERROR(
        ValueTable::CheckSize(decoded->value_nodes.size(), horizon));
  }
  return SolveOrEstimate(
      task, problem, decoded->nodes, context,
      [&](const Estimate& /*estimate*/, v1::Summary& summary) {
        DescribeRequest(task.request.routing(), *decoded, summary);
      },
      [&](routing::Solution solution, Answer& answer) {
        return EncodeRoutingSolution(task, decoded, std::move(solution),
                                     context, answer);
      });
}

}  // namespace punctual::server
