#include "core/knapsack/knapsack.h"

#include <algorithm>
#include <chrono>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/convolution/filter_bank.h"
#include "core/distribution/discretiser.h"
#include "core/knapsack/accuracy.h"
#include "core/knapsack/check.h"
#include "core/knapsack/once.h"
#include "core/knapsack/renewal.h"
#include "core/knapsack/screen.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

// This allows for the lists that a solve keeps by item.
constexpr size_t kBytesPerItem = 320;

// Zero sizes have to be known before anything is discretised.
absl::Status CheckZeroSize(const Problem& problem, const Item& item,
                           bool arrivals) {
  if (problem.goal == Goal::kCover || problem.mode != Mode::kRepeat ||
      ProfileOf(item.size, problem.grid).least > 0) {
    return absl::OkStatus();
  }
  if (arrivals) {
    return InvalidField(
        "size",
        "may take 0 steps, but with arrivals it must take one at least");
  }
  if (!StepChanceOf(item.size, problem.grid).IsNone() ||
      item.worth.Max() == 0) {
    return absl::OkStatus();
  }
  return InvalidField(
      "size", "is always 0 steps, so repeating the item gains without bound");
}

absl::Status CheckItem(const Problem& problem, const Item& item,
                       bool arrivals) {
  PUNCTUAL_RETURN_IF_ERROR(Within("size", Validate(item.size)));
  PUNCTUAL_RETURN_IF_ERROR(
      Validate(item.worth, problem.goal == Goal::kPack ? "value" : "cost"));
  if (item.arrival.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(Validate(*item.arrival, "arrival_probability",
                                      "arrival_probability_by_time", 1));
    if (problem.mode != Mode::kRepeat || problem.goal != Goal::kPack) {
      return InvalidField("arrival_probability", "is only for MODE_REPEAT");
    }
  }
  return CheckZeroSize(problem, item, arrivals);
}

absl::StatusOr<Steps> CheckFields(const Problem& problem,
                                  SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(CheckItemCount(problem.items.size()));
  if (problem.search != Search::kAutomatic &&
      problem.mode != Mode::kOnceAnyOrder) {
    return InvalidField("method", "is only for MODE_ONCE_ANY_ORDER");
  }
  if (problem.search == Search::kAllSubsets &&
      problem.items.size() > kMaxItemsForSubsets) {
    return InvalidField("method",
                        absl::StrCat("METHOD_ALL_SUBSETS takes at most ",
                                     kMaxItemsForSubsets, " items"));
  }
  const bool arrivals = problem.HasArrivals();
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (size_t index = 0; index < problem.items.size(); ++index) {
    PUNCTUAL_RETURN_IF_ERROR(Within(
        "items", index, CheckItem(problem, problem.items[index], arrivals)));
    if (!meter.Spend(kNanosPerItemChecked)) return context.error();
  }
  return problem.goal == Goal::kPack
             ? HorizonSteps("capacity", problem.capacity, problem.grid)
             : DemandSteps("demand", problem.capacity, problem.grid);
}

struct Prepared {
  Steps most = 0;
  std::vector<const Distribution*> distributions;
  ItemProfiles item_profiles;
  Estimate estimate;
};

absl::StatusOr<Prepared> Prepare(const Problem& problem,
                                 SolveContext& context) {
  context.Report({Progress::Phase::kPreparing, 0});
  Prepared prepared;
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps most, Check(problem, context));
  prepared.most = most;
  for (const Item& item : problem.items)
    prepared.distributions.push_back(&item.size);
  PUNCTUAL_ASSIGN_OR_RETURN(prepared.item_profiles,
                            ProfileItems(prepared.distributions, problem.grid,
                                         most, problem.strategy, context));
  const size_t bank =
      sizeof(double) * (most + 1) +
      convolution::FilterBank::Bytes(prepared.item_profiles.reaches, most + 1,
                                     problem.strategy);
  Estimate& estimate = prepared.estimate;
  if (problem.mode == Mode::kRepeat) {
    estimate = {bank, 0, std::ssize(problem.items) * (most + 1)};
  } else {
    estimate = EstimateOnce(problem, most, context);
  }
  const size_t common =
      prepared.item_profiles.bytes + kBytesPerItem * problem.items.size();
  estimate.bytes += common;
  estimate.most_bytes +=
      Arena::MaxCharged(common) + 2 * Arena::MaxCharged(bank) +
      Arena::MaxCharged(
          Screen::Bytes(2 * prepared.item_profiles.reaches.size()));
  estimate.thread_bytes =
      Discretiser::ScratchBytes(most) +
      Arena::MaxCharged(convolution::FilterBank::ThreadBytes(
          prepared.item_profiles.reaches, most + 1, problem.strategy));
  return prepared;
}

void SolveWithRepeats(const Problem& problem, const Sizes& sizes, size_t bytes,
                      Solution& solution, SolveContext& context) {
  const bool can_advance =
      !std::ranges::all_of(sizes.step_chances, &StepChance::IsNone);
  if (problem.goal == Goal::kCover && solution.most_steps > 0 && !can_advance) {
    solution.termination = Termination::kInfeasible;
    solution.bound.reset();
    return;
  }
  const Steps computed =
      SolveRenewal(problem, sizes, {}, bytes, solution, context);
  if (computed > solution.most_steps) {
    solution.termination = Termination::kOptimal;
    solution.value = solution.bound = solution.values[0].back();
    return;
  }
  // With constant worths, values rise with the steps left, so keeping to the
  // last choice gains at least the last value, and a cover costs at least that.
  if (computed > 0 && !problem.VariesWithTime()) {
    (problem.goal == Goal::kPack ? solution.value : solution.bound) =
        solution.values[0].back();
  }
  solution.values.clear();
}

}  // namespace

absl::StatusOr<Steps> Check(const Problem& problem, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Within("grid", Validate(problem.grid)));
  return Within(
      problem.goal == Goal::kPack ? "stochastic_knapsack" : "stochastic_cover",
      CheckFields(problem, context));
}

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Prepared prepared, Prepare(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(context.memory()->Admit(prepared.estimate));
  context.FitThreads(prepared.estimate);
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(kBytesPerItem * problem.items.size()));

  Solution solution(context);
  solution.least_steps = problem.goal == Goal::kPack ? 0 : 1;
  solution.most_steps = prepared.most;
  (problem.goal == Goal::kPack ? solution.value : solution.bound) = 0;
  const auto start = std::chrono::steady_clock::now();
  const std::optional<Sizes> sizes =
      Discretise(prepared.distributions, problem.grid, prepared.most,
                 problem.prorate, problem.strategy, context);
  const auto discretise_time = std::chrono::steady_clock::now() - start;
  if (sizes.has_value() && problem.mode == Mode::kRepeat) {
    SolveWithRepeats(problem, *sizes, prepared.estimate.bytes, solution,
                     context);
  } else if (sizes.has_value()) {
    SolveOnce(problem, *sizes, solution, context);
    if (solution.search == Search::kGoodOrder) {
      PUNCTUAL_RETURN_IF_ERROR(CheckOrder(problem, *sizes, solution, context));
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  solution.discretise_time = discretise_time;
  solution.coarse_item = prepared.item_profiles.coarse_item;
  if (sizes.has_value())
    DescribeAccuracy(problem, prepared.item_profiles, *sizes, solution);
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Prepared prepared, Prepare(problem, context));
  return prepared.estimate.Plus(context.memory()->used());
}

}  // namespace punctual::knapsack
