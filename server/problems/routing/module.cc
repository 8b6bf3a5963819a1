#include "server/problems/routing/module.h"

#include <optional>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/evaluate.h"
#include "core/routing/network/timeline.h"
#include "server/engine/evaluation.h"
#include "server/engine/round_off.h"
#include "server/problems/routing/backtest.h"
#include "server/problems/routing/lookup.h"
#include "server/problems/routing/missing_data.h"
#include "server/problems/routing/plan.h"
#include "server/problems/routing/request.h"
#include "server/problems/routing/solve.h"

namespace punctual::server {
namespace {

absl::StatusOr<v1::Evaluation> EvaluateRouting(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  const v1::Routing& trip = task.request.routing();
  if (trip.has_probability() || trip.all_origins()) {
    return InvalidField("routing",
                        "must have one origin and a deadline to be evaluated");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded, DecodeRouting(task, context));
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const routing::Plan plan,
      Within("plan",
             DecodeRoutingPlan(request.plan(), *decoded, charge, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto process, routing::ProcessOf(decoded->problem, plan, context));
  PUNCTUAL_ASSIGN_OR_RETURN(v1::Evaluation evaluation,
                            EvaluateProcess(request, process, context));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const routing::Timeline timeline,
      routing::TimelineOf(decoded->problem, process.horizon));
  PUNCTUAL_RETURN_IF_ERROR(
      WarnOfPooledDurations(trip, *decoded, timeline, /*route=*/nullptr,
                            context, *evaluation.mutable_warnings()));
  return evaluation;
}

void AddRoutingWarnings(const v1::SolveRequest& request,
                        std::optional<double> value, Warnings& warnings) {
  const v1::Routing::ExpectedCost& penalties =
      request.routing().expected_cost();
  AmountRange amounts;
  amounts.Add(penalties.late_penalty(), penalties.arrival_penalty());
  for (const v1::Routing::Edge& edge : request.routing().edges()) {
    amounts.Add(edge.cost(), edge.cost_by_time());
  }
  amounts.WarnOfRoundOff(value, warnings);
}

}  // namespace

const ProblemModule kRoutingModule = {
    .kind = v1::SolveRequest::kRouting,
    .traits = {.has_grid = true,
               .tables = Traits::Tables::kValuesAndPolicy,
               .has_named_scope = true,
               .policy = v1::Plan::kRoutingPolicy},
    .solve = SolveRouting,
    .evaluate = EvaluateRouting,
    .backtest = BacktestRouting,
    .add_warnings = AddRoutingWarnings,
    .look_up = LookUpRouting,
};

}  // namespace punctual::server
