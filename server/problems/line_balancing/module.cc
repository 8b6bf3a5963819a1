#include "server/problems/line_balancing/module.h"

#include <memory>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/packing/lines.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/problems/feasible_sets/request.h"
#include "server/problems/feasible_sets/solve.h"

namespace punctual::server {
namespace {

using LineBalancingRequest = FeasibleSetRequest<packing::LineProblem>;

absl::Status ReadLineBalancing(const v1::LineBalancing& message,
                               ElementReader& reader,
                               LineBalancingRequest& out) {
  PUNCTUAL_RETURN_IF_ERROR(Require("cycle_time", message.has_cycle_time()));
  out.problem.cycle_time = message.cycle_time();
  return reader.ReadElements("tasks", message.tasks(), sets::kMaxElements,
                             [&](const auto& task) {
                               out.problem.durations.push_back(task.duration());
                               return Require("duration", task.has_duration());
                             });
}

absl::StatusOr<std::shared_ptr<const LineBalancingRequest>> DecodeLineBalancing(
    const Task& task, SolveContext& context) {
  return DecodeFeasibleSetRequest<LineBalancingRequest>(
      task, task.request.line_balancing(), "task", context, ReadLineBalancing);
}

void EncodeLineBalancing(const packing::LineSolution& solution,
                         const Names& tasks, v1::Summary& summary) {
  v1::Line& line = *summary.mutable_line_balancing();
  for (const packing::Station& station : solution.stations) {
    v1::Line::Station& out = *line.add_stations();
    tasks.AppendNames(station.tasks, *out.mutable_tasks());
    out.set_load(station.load);
  }
}

absl::StatusOr<Answer> SolveLineBalancing(const Task& task,
                                          SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeLineBalancing(task, context));
  return SolveFeasibleSetRequest(task, request, context, EncodeLineBalancing);
}

absl::StatusOr<std::vector<packing::Station>> DecodeLine(const v1::Line& line,
                                                         const Names& tasks) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("stations", line.stations_size(), sets::kMaxElements));
  std::vector<packing::Station> stations(line.stations_size());
  for (int i = 0; i < line.stations_size(); ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        stations[i].tasks,
        Within("stations", i,
               FindAll("tasks", line.stations(i).tasks(), tasks)));
  }
  return stations;
}

absl::StatusOr<double> ValueOfLineBalancingPlan(
    const v1::Plan& plan, const LineBalancingRequest& request,
    SolveContext& context) {
  if (plan.has_line()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const auto stations,
        Within("plan.line", DecodeLine(plan.line(), request.names)));
    return ValueOf(request.problem, stations, context);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                            DecodeOrder(plan, request.names, " or a line"));
  return ValueOf(request.problem, order, context);
}

v1::Plan PlanOfLineBalancing(const v1::Summary& summary) {
  v1::Plan plan;
  *plan.mutable_line() = summary.line_balancing();
  return plan;
}

}  // namespace

const ProblemModule kLineBalancingModule = {
    .kind = v1::SolveRequest::kLineBalancing,
    .traits = {.tables = Traits::Tables::kValuesAndPolicy},
    .solve = SolveLineBalancing,
    .evaluate =
        EvaluateFixedPlan<DecodeLineBalancing, ValueOfLineBalancingPlan>,
    .plan_of_summary = PlanOfLineBalancing,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
