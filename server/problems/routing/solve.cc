#include "server/problems/routing/solve.h"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/network/timeline.h"
#include "core/routing/routing.h"
#include "server/engine/driver.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/summary.h"
#include "server/engine/value_table.h"
#include "server/problems/routing/few_observations.h"
#include "server/problems/routing/missing_data.h"
#include "server/problems/routing/policy_table.h"
#include "server/problems/routing/request.h"
#include "server/problems/routing/trip_summary.h"

namespace punctual::server {
namespace {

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

void SetTripOutcome(const Task& task, const routing::Problem& problem,
                    const routing::Solution& solution, v1::Summary& summary) {
  Outcome outcome = {solution.termination, solution.value, solution.bound};
  // No policy achieves the value of the relaxation, which is only a bound.
  if (problem.time_of_day.has_value() &&
      problem.time_of_day->relaxes_period_starts && outcome.value.has_value()) {
    outcome.value = outcome.bound;
  }
  if (outcome.termination == Termination::kMethodLimit && !task.value_only &&
      outcome.value.has_value() && outcome.bound.has_value() &&
      std::abs(*outcome.value - *outcome.bound) <=
          task.request.options().epsilon() * *outcome.value) {
    outcome.termination = Termination::kWithinEpsilon;
  }
  SetOutcome(outcome.termination, outcome.value, outcome.bound, summary);
}

void WarnOfAccuracy(const routing::Problem& problem,
                    const routing::Solution& solution, v1::Summary& summary) {
  if (solution.grid_is_coarse) {
    WarnOfCoarseGrid("this trip", summary);
  } else {
    WarnOfHalfStep(solution.half_step_bias, summary,
                   problem.probability.has_value() ? "the on-time probability"
                                                   : "the value");
  }
  WarnIfLostInRoundOff(solution.round_off, summary);
}

absl::Status WarnOfData(const v1::Routing& message,
                        const RoutingRequest& request,
                        const routing::Solution& solution,
                        SolveContext& context, v1::Summary& summary) {
  const routing::Problem& problem = request.problem;
  const bool has_legs = summary.routing().has_likeliest_route();
  // A trip that takes no edge rests on no data.
  if (request.origin.has_value() && !has_legs) return absl::OkStatus();
  const routing::Route* route = solution.likeliest_route.has_value()
                                    ? &*solution.likeliest_route
                                    : nullptr;
  PUNCTUAL_ASSIGN_OR_RETURN(const routing::Timeline timeline,
                            routing::TimelineOf(problem, solution.deadline));
  Warnings& warnings = *summary.mutable_warnings();
  if (route != nullptr) {
    const double probability =
        problem.probability.value_or(summary.routing().on_time_probability());
    WarnOfFewScenarios(problem, probability, warnings);
    WarnOfFewObservations(message, request, timeline, solution.deadline, *route,
                          probability, warnings);
  }
  return WarnOfPooledDurations(message, request, timeline, route, context,
                               warnings);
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
  DescribeRoutingRequest(message, *decoded, answer.summary);
  const auto solution =
      std::make_shared<const routing::Solution>(std::move(solved));
  SetStatistics(solution->statistics, *answer.summary.mutable_statistics());
  if (decoded->origin.has_value()) {
    SetTripOutcome(task, decoded->problem, *solution, answer.summary);
    if (task.value_only) return absl::OkStatus();
    WarnOfAccuracy(decoded->problem, *solution, answer.summary);
    DescribeTrip(*decoded, *solution, answer.summary);
  } else {
    SetOutcome(solution->termination, std::nullopt, std::nullopt,
               answer.summary);
  }
  if (solution->imprecise_edge != routing::kNoEdge) {
    WarnOfRareStep(Indexed("edges", solution->imprecise_edge), answer.summary);
  }
  PUNCTUAL_RETURN_IF_ERROR(
      WarnOfData(message, *decoded, *solution, context, answer.summary));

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
  routing::Problem& problem = decoded->problem;
  // This solve gives the optimistic end of an interval.
  if (task.value_only && task.grid.rounding == Rounding::kDown &&
      problem.time_of_day.has_value()) {
    problem.time_of_day->relaxes_period_starts = true;
  }
  // The core reports a horizon that is out of range.
  if (const double horizon = problem.deadline / problem.grid.step;
      horizon <= kMaxSteps) {
    PUNCTUAL_RETURN_IF_ERROR(
        ValueTable::CheckSize(decoded->value_nodes.size(), horizon));
  }
  return SolveOrEstimate(
      task, problem, decoded->nodes, context,
      [&](const Estimate& /*estimate*/, v1::Summary& summary) {
        DescribeRoutingRequest(task.request.routing(), *decoded, summary);
      },
      [&](routing::Solution solution, Answer& answer) {
        return EncodeRoutingSolution(task, decoded, std::move(solution),
                                     context, answer);
      });
}

}  // namespace punctual::server
