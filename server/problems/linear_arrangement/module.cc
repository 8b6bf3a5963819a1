#include "server/problems/linear_arrangement/module.h"

#include <memory>

#include "core/arrangement/arrangement.h"
#include "core/base/status_macros.h"
#include "server/engine/evaluation.h"
#include "server/engine/sequence.h"
#include "server/problems/feasible_sets/graph_reader.h"
#include "server/problems/feasible_sets/request.h"
#include "server/problems/feasible_sets/solve.h"

namespace punctual::server {
namespace {

using LinearArrangementRequest = FeasibleSetRequest<arrangement::Problem>;

absl::Status ReadLinearArrangement(const v1::LinearArrangement& message,
                                   ElementReader& reader,
                                   LinearArrangementRequest& out) {
  PUNCTUAL_RETURN_IF_ERROR(ReadGraph(
      message, sets::kMaxElements, reader, out.names, out.problem.edges,
      [](const auto& given, arrangement::Edge& edge) {
        if (given.has_weight()) edge.weight = given.weight();
        return absl::OkStatus();
      }));
  out.problem.node_count = out.names.size();
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const LinearArrangementRequest>>
DecodeLinearArrangement(const Task& task, SolveContext& context) {
  return DecodeFeasibleSetRequest<LinearArrangementRequest>(
      task, task.request.linear_arrangement(), "node", context,
      ReadLinearArrangement);
}

void EncodeLinearArrangement(const sets::Solution& solution, const Names& nodes,
                             v1::Summary& summary) {
  nodes.AppendNames(solution.order,
                    *summary.mutable_linear_arrangement()->mutable_order());
}

absl::StatusOr<Answer> SolveLinearArrangement(const Task& task,
                                              SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeLinearArrangement(task, context));
  return SolveFeasibleSetRequest(task, request, context,
                                 EncodeLinearArrangement);
}

v1::Plan PlanOfLinearArrangement(const v1::Summary& summary) {
  return SequencePlan(summary.linear_arrangement().order());
}

}  // namespace

const ProblemModule kLinearArrangementModule = {
    .kind = v1::SolveRequest::kLinearArrangement,
    .traits = {.tables = Traits::Tables::kValuesAndPolicy},
    .solve = SolveLinearArrangement,
    .evaluate = EvaluateFixedPlan<DecodeLinearArrangement,
                                  ValueOfSequence<LinearArrangementRequest>>,
    .plan_of_summary = PlanOfLinearArrangement,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
