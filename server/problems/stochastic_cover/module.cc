#include "server/problems/stochastic_cover/module.h"

#include <memory>
#include <optional>

#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/distribution.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/round_off.h"
#include "server/engine/time_function.h"
#include "server/problems/items/lookup.h"
#include "server/problems/items/plan.h"
#include "server/problems/items/request.h"
#include "server/problems/items/solve.h"

namespace punctual::server {
namespace {

using StochasticCoverRequest = ItemRequest<knapsack::Problem>;

absl::Status ReadItemToCover(const v1::StochasticCover::Item& message,
                             const Task& task, MemoryCharge& charge,
                             SolveContext& context, knapsack::Item& item) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.size, Within("size", DecodeDistribution(message.size(), task, charge,
                                                   context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.worth,
      DecodeTimeFunction(message.cost(), message.has_cost_by_time(),
                         message.cost_by_time(), "cost_by_time", charge));
  return Require(
      "cost", message.price_case() != v1::StochasticCover::Item::PRICE_NOT_SET);
}

absl::Status ReadStochasticCover(const Task& task, ElementReader& reader,
                                 StochasticCoverRequest& out,
                                 SolveContext& context) {
  const v1::StochasticCover& message = task.request.stochastic_cover();
  knapsack::Problem& problem = out.problem;
  problem.goal = knapsack::Goal::kCover;
  PUNCTUAL_RETURN_IF_ERROR(
      ReadItems(task, message, reader, out, [&](const auto& given, auto& item) {
        return ReadItemToCover(given, task, out.charge, context, item);
      }));
  problem.strategy =
      DecodeItemStrategy(message, v1::StochasticCover::METHOD_ZERO_DELAY);
  problem.capacity = message.demand();
  return Require("demand", message.has_demand());
}

// A plan that may stop before the demand is met is no cover.
absl::Status CheckMeetsDemand(double stop_probability) {
  if (stop_probability <= kMinReportedProbability) return absl::OkStatus();
  return InvalidField(
      "plan", absl::StrFormat("stops short of the demand with probability %.3g",
                              stop_probability));
}

absl::StatusOr<std::shared_ptr<const StochasticCoverRequest>>
DecodeStochasticCover(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      auto request,
      DecodeElements<StochasticCoverRequest>(
          task, "item", context,
          [&](ElementReader& reader, StochasticCoverRequest& out) {
            return ReadStochasticCover(task, reader, out, context);
          }));
  PUNCTUAL_RETURN_IF_ERROR(CheckIntervalApplies(task, request->problem));
  return request;
}

absl::StatusOr<Answer> SolveStochasticCover(const Task& task,
                                            SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeStochasticCover(task, context));
  return SolveItems(task, task.request.stochastic_cover(), request,
                    &v1::Summary::mutable_stochastic_cover, context);
}

absl::StatusOr<v1::Evaluation> EvaluateStochasticCover(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeStochasticCover(task, context));
  return EvaluateItems(request, *decoded, context, CheckMeetsDemand);
}

absl::StatusOr<Decision> LookUpStochasticCover(const v1::SavedAnswer& answer,
                                               const State& state) {
  return LookUpItem(answer, state, /*rounds_up=*/true);
}

void AddStochasticCoverWarnings(const v1::SolveRequest& request,
                                std::optional<double> value,
                                Warnings& warnings) {
  AmountRange amounts;
  for (const auto& item : request.stochastic_cover().items()) {
    amounts.Add(item.cost(), item.cost_by_time());
  }
  amounts.WarnOfRoundOff(value, warnings);
}

}  // namespace

const ProblemModule kStochasticCoverModule = {
    .kind = v1::SolveRequest::kStochasticCover,
    .traits = {.has_grid = true,
               .tables = Traits::Tables::kValuesAndPolicy,
               .policy = v1::Plan::kItemPolicy},
    .solve = SolveStochasticCover,
    .evaluate = EvaluateStochasticCover,
    .add_warnings = AddStochasticCoverWarnings,
    .look_up = LookUpStochasticCover,
};

}  // namespace punctual::server
