#include "server/problems/tour/module.h"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/tour/tour.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/problems/feasible_sets/graph_reader.h"
#include "server/problems/feasible_sets/request.h"
#include "server/problems/feasible_sets/solve.h"

namespace punctual::server {
namespace {

using TourRequest = FeasibleSetRequest<tour::Problem>;

absl::Status ReadMatrix(const v1::Tour& message, ElementReader& reader,
                        TourRequest& out) {
  tour::Problem& problem = out.problem;
  const int count = message.matrix_size();
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("matrix", count, tour::kMaxNodes));
  if (!message.edges().empty()) {
    return InvalidField("edges", "cannot be given together with matrix");
  }
  const auto one_each = [](std::string_view field, int entries, int nodes) {
    return entries == nodes
               ? absl::OkStatus()
               : InvalidField(
                     field, absl::StrCat("has ", entries,
                                         " entries, must have one for each of ",
                                         nodes, " nodes"));
  };
  for (int node = 1; node <= count && message.nodes().empty(); ++node) {
    PUNCTUAL_RETURN_IF_ERROR(
        out.names.AddNew("", std::to_string(node), "nodes"));
  }
  PUNCTUAL_RETURN_IF_ERROR(one_each("matrix", count, out.names.size()));
  return reader.ReadEach(
      "matrix", message.matrix(), sizeof(double) * count, [&](const auto& row) {
        PUNCTUAL_RETURN_IF_ERROR(
            one_each("lengths", row.lengths_size(), count));
        problem.matrix.insert(problem.matrix.end(), row.lengths().begin(),
                              row.lengths().end());
        return absl::OkStatus();
      });
}

absl::Status ReadTour(const v1::Tour& message, ElementReader& reader,
                      TourRequest& out) {
  tour::Problem& problem = out.problem;
  PUNCTUAL_RETURN_IF_ERROR(
      ReadGraph(message, tour::kMaxNodes, reader, out.names, problem.edges,
                [](const auto& given, tour::Edge& edge) {
                  edge.length = given.length();
                  return Require("length", given.has_length());
                }));
  if (!message.matrix().empty())
    PUNCTUAL_RETURN_IF_ERROR(ReadMatrix(message, reader, out));
  problem.node_count = out.names.size();
  problem.symmetric = message.symmetric();
  if (!message.start().empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(problem.start,
                              out.names.Find("start", message.start()));
  }
  if (!message.end().empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(problem.end,
                              out.names.Find("end", message.end()));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const TourRequest>> DecodeTour(
    const Task& task, SolveContext& context) {
  return DecodeFeasibleSetRequest<TourRequest>(task, task.request.tour(),
                                               "node", context, ReadTour);
}

void EncodeTour(const sets::Solution& solution, const Names& nodes,
                v1::Summary& summary) {
  nodes.AppendNames(solution.order, *summary.mutable_tour()->mutable_order());
}

absl::StatusOr<Answer> SolveTour(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request, DecodeTour(task, context));
  return SolveFeasibleSetRequest(task, request, context, EncodeTour);
}

absl::StatusOr<std::vector<int>> DecodeStops(const v1::Plan::Path& path,
                                             const Names& nodes) {
  if (!path.edges().empty() || !path.edge_ids().empty()) {
    return InvalidField(path.edges().empty() ? "edge_ids" : "edges",
                        "has no effect in a tour; give only nodes");
  }
  return FindAll("nodes", path.nodes(), nodes);
}

absl::StatusOr<double> ValueOfTourPlan(const v1::Plan& plan,
                                       const TourRequest& request,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto order,
      plan.has_path()
          ? Within("plan.path", DecodeStops(plan.path(), request.names))
          : DecodeOrder(plan, request.names, " or a path"));
  return ValueOf(request.problem, order, context);
}

v1::Plan PlanOfTour(const v1::Summary& summary) {
  return SequencePlan(summary.tour().order());
}

// The current node defaults to the last one in `done`.
absl::StatusOr<Decision> LookUpTour(const v1::SavedAnswer& answer,
                                    const State& state) {
  PUNCTUAL_RETURN_IF_ERROR(CheckStateHasOnly(state, {"done", "at"}));
  return FindNextElement(
      answer, state.done,
      state.done.empty() ? "" : state.at.value_or(state.done.back()));
}

}  // namespace

const ProblemModule kTourModule = {
    .kind = v1::SolveRequest::kTour,
    .traits = {.tables = Traits::Tables::kValuesAndPolicy},
    .solve = SolveTour,
    .evaluate = EvaluateFixedPlan<DecodeTour, ValueOfTourPlan>,
    .plan_of_summary = PlanOfTour,
    .look_up = LookUpTour,
};

}  // namespace punctual::server
