#include "server/problems/target_knapsack/module.h"

#include <memory>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/distribution.h"
#include "server/engine/fields.h"
#include "server/problems/items/lookup.h"
#include "server/problems/items/plan.h"
#include "server/problems/items/request.h"
#include "server/problems/items/solve.h"

namespace punctual::server {
namespace {

using TargetKnapsackRequest = ItemRequest<knapsack::TargetProblem>;

absl::Status ReadTargetItem(const v1::TargetKnapsack::Item& message,
                            knapsack::Goal goal, const Task& task,
                            MemoryCharge& charge, SolveContext& context,
                            knapsack::TargetItem& item) {
  const bool has_target = goal == knapsack::Goal::kPack;
  if (has_target ? message.has_cost() : message.has_value()) {
    return message.has_cost()
               ? InvalidField("cost",
                              "is only for a budget; with a target, give value")
               : InvalidField("value",
                              "is only for a target; with a budget, give cost");
  }
  item.size = message.size();
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.worth,
      has_target ? Within("value", DecodeDistribution(message.value(), task,
                                                      charge, context))
                 : Within("cost", DecodeDistribution(message.cost(), task,
                                                     charge, context)));
  return Require("size", message.has_size());
}

absl::Status ReadTargetKnapsack(const Task& task, ElementReader& reader,
                                TargetKnapsackRequest& out,
                                SolveContext& context) {
  const v1::TargetKnapsack& message = task.request.target_knapsack();
  knapsack::TargetProblem& problem = out.problem;
  out.has_size_left = true;
  const bool covers = message.has_demand() || message.has_budget();
  problem.goal = covers ? knapsack::Goal::kCover : knapsack::Goal::kPack;
  if (covers ? !message.has_demand() || !message.has_budget()
             : !message.has_capacity() || !message.has_target()) {
    return InvalidField(
        "", "must have capacity and target, or else demand and budget");
  }
  problem.capacity = covers ? message.demand() : message.capacity();
  problem.target = covers ? message.budget() : message.target();
  problem.strategy =
      DecodeItemStrategy(message, v1::TargetKnapsack::METHOD_FFT);
  problem.mode = message.mode() == v1::TargetKnapsack::MODE_ONCE_IN_ORDER
                     ? knapsack::Mode::kOnceInOrder
                     : knapsack::Mode::kRepeat;
  return ReadItems(task, message, reader, out,
                   [&](const auto& given, auto& item) {
                     return ReadTargetItem(given, problem.goal, task,
                                           out.charge, context, item);
                   });
}

absl::StatusOr<std::shared_ptr<const TargetKnapsackRequest>>
DecodeTargetKnapsack(const Task& task, SolveContext& context) {
  return DecodeElements<TargetKnapsackRequest>(
      task, "item", context,
      [&](ElementReader& reader, TargetKnapsackRequest& out) {
        return ReadTargetKnapsack(task, reader, out, context);
      });
}

absl::StatusOr<Answer> SolveTargetKnapsack(const Task& task,
                                           SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeTargetKnapsack(task, context));
  return SolveItems(task, task.request.target_knapsack(), request,
                    &v1::Summary::mutable_target_knapsack, context);
}

absl::StatusOr<v1::Evaluation> EvaluateTargetKnapsack(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeTargetKnapsack(task, context));
  return EvaluateItems(request, *decoded, context);
}

absl::StatusOr<Decision> LookUpTargetKnapsack(const v1::SavedAnswer& answer,
                                              const State& state) {
  return LookUpItem(
      answer, state,
      /*rounds_up=*/answer.request().target_knapsack().has_target());
}

}  // namespace

const ProblemModule kTargetKnapsackModule = {
    .kind = v1::SolveRequest::kTargetKnapsack,
    .traits = {.has_grid = true,
               .tables = Traits::Tables::kValuesAndPolicy,
               .policy = v1::Plan::kItemPolicy},
    .solve = SolveTargetKnapsack,
    .evaluate = EvaluateTargetKnapsack,
    .look_up = LookUpTargetKnapsack,
};

}  // namespace punctual::server
