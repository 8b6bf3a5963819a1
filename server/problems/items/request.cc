#include "server/problems/items/request.h"

#include <bit>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/distribution.h"
#include "server/engine/fields.h"
#include "server/engine/interval.h"
#include "server/engine/time_function.h"

namespace punctual::server {
namespace {

using knapsack::Goal;
using Pack = v1::StochasticKnapsack;
using Cover = v1::StochasticCover;
using Target = v1::TargetKnapsack;

// The three problems number their modes and first methods alike.
knapsack::Mode DecodeMode(int mode) {
  if (mode == Pack::MODE_ONCE_IN_ORDER) return knapsack::Mode::kOnceInOrder;
  return mode == Pack::MODE_ONCE_ANY_ORDER ? knapsack::Mode::kOnceAnyOrder
                                           : knapsack::Mode::kRepeat;
}

convolution::Strategy DecodeStrategy(int method) {
  if (method == Pack::METHOD_DIRECT) return convolution::Strategy::kDirect;
  return method == Pack::METHOD_ZERO_DELAY ? convolution::Strategy::kFft
                                           : convolution::Strategy::kFastest;
}

class ItemDecoder {
 public:
  ItemDecoder(const Task& task, ItemRequest& out, SolveContext& context)
      : task_(task), out_(out), context_(context), reader_(out, context) {}

  absl::Status Decode(const Pack& message) {
    knapsack::Problem& problem = Begin<knapsack::Problem>(Goal::kPack);
    PUNCTUAL_RETURN_IF_ERROR(DecodeCommon(message, problem));
    PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
    problem.mode = DecodeMode(message.mode());
    problem.capacity = message.capacity();
    problem.prorate = message.prorate();
    problem.epsilon = task_.request.options().epsilon();
    if (message.method() == Pack::METHOD_ALL_SUBSETS) {
      problem.search = knapsack::Search::kAllSubsets;
    }
    if (message.method() == Pack::METHOD_GOOD_ORDER) {
      problem.search = knapsack::Search::kGoodOrder;
    }
    if (!problem.HasArrivals()) return absl::OkStatus();
    out_.ranking_bytes = 0;
    for (const Pack::Item& item : message.items()) {
      out_.ranking_bytes += item.name().size() + 3;
    }
    if (out_.ranking_bytes <= kMaxRankingBytes) return absl::OkStatus();
    return InvalidField(
        "items", absl::StrCat("with arrivals, their names must have at most ",
                              kMaxRankingBytes, " bytes in all"));
  }

  absl::Status Decode(const Cover& message) {
    knapsack::Problem& problem = Begin<knapsack::Problem>(Goal::kCover);
    PUNCTUAL_RETURN_IF_ERROR(DecodeCommon(message, problem));
    problem.capacity = message.demand();
    return Require("demand", message.has_demand());
  }

  absl::Status Decode(const Target& message) {
    const bool covers = message.has_demand() || message.has_budget();
    auto& problem =
        Begin<knapsack::TargetProblem>(covers ? Goal::kCover : Goal::kPack);
    if (covers ? !message.has_demand() || !message.has_budget()
               : !message.has_capacity() || !message.has_target()) {
      return InvalidField(
          "", "must have capacity and target, or else demand and budget");
    }
    problem.capacity = covers ? message.demand() : message.capacity();
    problem.target = covers ? message.budget() : message.target();
    problem.mode = DecodeMode(message.mode());
    return DecodeCommon(message, problem);
  }

 private:
  template <typename Problem>
  Problem& Begin(Goal goal) {
    auto& problem = out_.problem.emplace<Problem>();
    problem.goal = goal;
    problem.grid = task_.grid;
    problem.keep_all_values =
        task_.tables().values() == v1::TableOptions::SCOPE_ALL;
    return problem;
  }

  template <typename Message, typename Problem>
  absl::Status DecodeCommon(const Message& message, Problem& problem) {
    problem.strategy = DecodeStrategy(message.method());
    absl::Status status = reader_.EachElement(
        "items", message.items(), knapsack::kMaxItems, [&](const auto& item) {
          PUNCTUAL_RETURN_IF_ERROR(out_.charge.Add(Names::kBytesPerName +
                                                   item.name().size() +
                                                   2 * sizeof(knapsack::Item)));
          return Read(item, problem.goal, problem.items.emplace_back());
        });
    out_.ranking_bytes = out_.names.longest() + 3;
    return status;
  }

  absl::StatusOr<Distribution> Law(std::string_view field,
                                   const v1::Distribution& message) {
    return Within(field,
                  DecodeDistribution(message, task_, out_.charge, context_));
  }

  absl::Status Read(const Pack::Item& message, Goal /*goal*/,
                    knapsack::Item& item) {
    PUNCTUAL_ASSIGN_OR_RETURN(item.size, Law("size", message.size()));
    PUNCTUAL_RETURN_IF_ERROR(
        Require("value", message.worth_case() != Pack::Item::WORTH_NOT_SET));
    PUNCTUAL_ASSIGN_OR_RETURN(
        item.worth, DecodeTimeFunction(
                        message.value(), message.has_value_by_time(),
                        message.value_by_time(), "value_by_time", out_.charge));
    if (message.arrival_case() == Pack::Item::ARRIVAL_NOT_SET) {
      return absl::OkStatus();
    }
    PUNCTUAL_ASSIGN_OR_RETURN(
        item.arrival,
        DecodeTimeFunction(message.arrival_probability(),
                           message.has_arrival_probability_by_time(),
                           message.arrival_probability_by_time(),
                           "arrival_probability_by_time", out_.charge));
    return absl::OkStatus();
  }

  absl::Status Read(const Cover::Item& message, Goal /*goal*/,
                    knapsack::Item& item) {
    PUNCTUAL_ASSIGN_OR_RETURN(item.size, Law("size", message.size()));
    PUNCTUAL_ASSIGN_OR_RETURN(
        item.worth, DecodeTimeFunction(
                        message.cost(), message.has_cost_by_time(),
                        message.cost_by_time(), "cost_by_time", out_.charge));
    return Require("cost", message.price_case() != Cover::Item::PRICE_NOT_SET);
  }

  absl::Status Read(const Target::Item& message, Goal goal,
                    knapsack::TargetItem& item) {
    if (goal == Goal::kPack ? message.has_cost() : message.has_value()) {
      return message.has_cost()
                 ? InvalidField(
                       "cost",
                       "is only for a budget; with a target, give value")
                 : InvalidField(
                       "value",
                       "is only for a target; with a budget, give cost");
    }
    item.size = message.size();
    PUNCTUAL_ASSIGN_OR_RETURN(item.worth, goal == Goal::kPack
                                              ? Law("value", message.value())
                                              : Law("cost", message.cost()));
    return Require("size", message.has_size());
  }

  const Task& task_;
  ItemRequest& out_;
  SolveContext& context_;
  ElementReader reader_;
};

}  // namespace

void ItemRequest::Encode(const knapsack::Situation& situation,
                         v1::Situation& out) const {
  if (situation.offered != knapsack::kNoItem) {
    out.set_offered(names[situation.offered]);
  }
  for (uint64_t rest = situation.used; rest != 0; rest &= rest - 1) {
    out.add_done(names[std::countr_zero(rest)]);
  }
  if (std::holds_alternative<knapsack::TargetProblem>(problem)) {
    out.set_size_left(situation.size_left);
  }
}

size_t ItemRequest::MostSituationBytes(
    const knapsack::Situation& situation) const {
  return 16 + (1 + std::popcount(situation.used)) * (names.longest() + 3);
}

absl::StatusOr<std::shared_ptr<const ItemRequest>> DecodeItems(
    const Task& task, SolveContext& context) {
  const v1::SolveRequest& request = task.request;
  auto out = std::make_shared<ItemRequest>(context);
  ItemDecoder decoder(task, *out, context);
  if (request.has_target_knapsack()) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("target_knapsack", decoder.Decode(request.target_knapsack())));
    return out;
  }
  PUNCTUAL_RETURN_IF_ERROR(
      request.has_stochastic_cover()
          ? Within("stochastic_cover",
                   decoder.Decode(request.stochastic_cover()))
          : Within("stochastic_knapsack",
                   decoder.Decode(request.stochastic_knapsack())));
  const auto& problem = std::get<knapsack::Problem>(out->problem);
  if (problem.HasArrivals() || problem.VariesWithTime() || problem.prorate) {
    PUNCTUAL_RETURN_IF_ERROR(RefuseInterval(
        task, "arrivals, prorate, or values that vary with time"));
  }
  return out;
}

}  // namespace punctual::server
