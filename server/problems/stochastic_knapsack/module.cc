#include "server/problems/stochastic_knapsack/module.h"

#include <cstddef>
#include <memory>
#include <optional>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/distribution.h"
#include "server/engine/fields.h"
#include "server/engine/round_off.h"
#include "server/engine/time_function.h"
#include "server/problems/items/lookup.h"
#include "server/problems/items/plan.h"
#include "server/problems/items/request.h"
#include "server/problems/items/solve.h"

namespace punctual::server {
namespace {

using StochasticKnapsackRequest = ItemRequest<knapsack::Problem>;

// With arrivals, one run of a policy may list every item, and must fit a chunk.
constexpr size_t kMaxRankingBytes = 500'000;

knapsack::Mode DecodePackingMode(v1::StochasticKnapsack::Mode mode) {
  if (mode == v1::StochasticKnapsack::MODE_ONCE_IN_ORDER)
    return knapsack::Mode::kOnceInOrder;
  return mode == v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER
             ? knapsack::Mode::kOnceAnyOrder
             : knapsack::Mode::kRepeat;
}

absl::Status ReadItemToPack(const v1::StochasticKnapsack::Item& message,
                            const Task& task, MemoryCharge& charge,
                            SolveContext& context, knapsack::Item& item) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.size, Within("size", DecodeDistribution(message.size(), task, charge,
                                                   context)));
  PUNCTUAL_RETURN_IF_ERROR(Require(
      "value",
      message.worth_case() != v1::StochasticKnapsack::Item::WORTH_NOT_SET));
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.worth,
      DecodeTimeFunction(message.value(), message.has_value_by_time(),
                         message.value_by_time(), "value_by_time", charge));
  if (message.arrival_case() == v1::StochasticKnapsack::Item::ARRIVAL_NOT_SET) {
    return absl::OkStatus();
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      item.arrival,
      DecodeTimeFunction(message.arrival_probability(),
                         message.has_arrival_probability_by_time(),
                         message.arrival_probability_by_time(),
                         "arrival_probability_by_time", charge));
  return absl::OkStatus();
}

absl::Status ReadStochasticKnapsack(const Task& task, ElementReader& reader,
                                    StochasticKnapsackRequest& out,
                                    SolveContext& context) {
  const v1::StochasticKnapsack& message = task.request.stochastic_knapsack();
  knapsack::Problem& problem = out.problem;
  problem.goal = knapsack::Goal::kPack;
  PUNCTUAL_RETURN_IF_ERROR(
      ReadItems(task, message, reader, out, [&](const auto& given, auto& item) {
        return ReadItemToPack(given, task, out.charge, context, item);
      }));
  PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
  problem.strategy =
      DecodeItemStrategy(message, v1::StochasticKnapsack::METHOD_ZERO_DELAY);
  problem.mode = DecodePackingMode(message.mode());
  problem.capacity = message.capacity();
  problem.prorate = message.prorate();
  problem.epsilon = task.request.options().epsilon();
  if (message.method() == v1::StochasticKnapsack::METHOD_ALL_SUBSETS) {
    problem.search = knapsack::Search::kAllSubsets;
  }
  if (message.method() == v1::StochasticKnapsack::METHOD_GOOD_ORDER) {
    problem.search = knapsack::Search::kGoodOrder;
  }
  if (!problem.HasArrivals()) return absl::OkStatus();
  out.has_arrivals = true;
  for (const v1::StochasticKnapsack::Item& item : message.items()) {
    out.ranking_bytes += item.name().size() + 3;
  }
  if (out.ranking_bytes <= kMaxRankingBytes) return absl::OkStatus();
  return InvalidField(
      "items", absl::StrCat("with arrivals, their names must have at most ",
                            kMaxRankingBytes, " bytes in all"));
}

absl::StatusOr<std::shared_ptr<const StochasticKnapsackRequest>>
DecodeStochasticKnapsack(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      auto request,
      DecodeElements<StochasticKnapsackRequest>(
          task, "item", context,
          [&](ElementReader& reader, StochasticKnapsackRequest& out) {
            return ReadStochasticKnapsack(task, reader, out, context);
          }));
  PUNCTUAL_RETURN_IF_ERROR(CheckIntervalApplies(task, request->problem));
  return request;
}

absl::StatusOr<Answer> SolveStochasticKnapsack(const Task& task,
                                               SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeStochasticKnapsack(task, context));
  return SolveItems(task, task.request.stochastic_knapsack(), request,
                    &v1::Summary::mutable_stochastic_knapsack, context);
}

absl::StatusOr<v1::Evaluation> EvaluateStochasticKnapsack(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeStochasticKnapsack(task, context));
  return EvaluateItems(request, *decoded, context);
}

absl::StatusOr<Decision> LookUpStochasticKnapsack(const v1::SavedAnswer& answer,
                                                  const State& state) {
  return LookUpItem(answer, state, /*rounds_up=*/false);
}

void AddStochasticKnapsackWarnings(const v1::SolveRequest& request,
                                   std::optional<double> value,
                                   Warnings& warnings) {
  AmountRange amounts;
  for (const auto& item : request.stochastic_knapsack().items()) {
    amounts.Add(item.value(), item.value_by_time());
  }
  amounts.WarnOfRoundOff(value, warnings);
}

}  // namespace

const ProblemModule kStochasticKnapsackModule = {
    .kind = v1::SolveRequest::kStochasticKnapsack,
    .traits = {.has_grid = true,
               .tables = Traits::Tables::kValuesAndPolicy,
               .policy = v1::Plan::kItemPolicy},
    .solve = SolveStochasticKnapsack,
    .evaluate = EvaluateStochasticKnapsack,
    .add_warnings = AddStochasticKnapsackWarnings,
    .look_up = LookUpStochasticKnapsack,
};

}  // namespace punctual::server
