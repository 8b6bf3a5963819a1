#include "core/knapsack/target.h"

#include <algorithm>
#include <chrono>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/discretiser.h"
#include "core/knapsack/accuracy.h"
#include "core/knapsack/stages.h"

namespace punctual::knapsack {
namespace {

absl::Status CheckTargetItem(const TargetProblem& problem,
                             const TargetItem& item) {
  // Without a size, an item could repeat for ever.
  PUNCTUAL_RETURN_IF_ERROR(problem.mode == Mode::kRepeat
                               ? CheckPositive("size", item.size)
                               : CheckNonNegative("size", item.size));
  if (problem.mode == Mode::kRepeat && IsNonNegative(problem.capacity) &&
      problem.capacity / item.size > kMaxStages) {
    return InvalidField(
        "size",
        absl::StrCat("is ", item.size, ", so the item could repeat more than ",
                     kMaxStages, " times"));
  }
  return Within(problem.goal == Goal::kPack ? "value" : "cost",
                Validate(item.worth));
}

absl::StatusOr<Steps> CheckTargetFields(const TargetProblem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(CheckItemCount(problem.items.size()));
  if (problem.mode == Mode::kOnceAnyOrder) {
    return InvalidField("mode", "is not offered");
  }
  for (size_t index = 0; index < problem.items.size(); ++index) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("items", index, CheckTargetItem(problem, problem.items[index])));
  }
  const bool packs = problem.goal == Goal::kPack;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNonNegative(packs ? "capacity" : "demand", problem.capacity));
  return packs ? DemandSteps("target", problem.target, problem.grid)
               : HorizonSteps("budget", problem.target, problem.grid);
}

std::vector<const Distribution*> DistributionsOf(const TargetProblem& problem) {
  std::vector<const Distribution*> distributions;
  distributions.reserve(problem.items.size());
  for (const TargetItem& item : problem.items)
    distributions.push_back(&item.worth);
  return distributions;
}

// Convolution takes a row to be 0 before its start. For a target that is where
// the chance is 1, so rows hold the chance less 1.
bool MaximiseChance(const TargetProblem& problem,
                    const ItemProfiles& item_profiles, const Sizes& sizes,
                    Solution& solution, SolveContext& context) {
  const Rules rules(problem);
  const std::optional<Stages> stages = FindStages(rules, context);
  const double offset = problem.goal == Goal::kPack ? -1 : 0;
  const auto stop = [&](const Rules::Stage& stage, std::span<double> row) {
    std::ranges::fill(row, rules.IsCovered(stage) ? 1 : offset);
    if (problem.goal == Goal::kPack) row[0] = 0;
  };
  const auto add_gains = [](int, std::span<double>) {};
  const auto publish = [&](std::span<double> row) {
    for (double& chance : row) chance = std::clamp(chance - offset, 0.0, 1.0);
  };
  if (!stages.has_value() ||
      !SolveStages(rules, *stages, sizes,
                   {stop, add_gains, publish, 1, problem.strategy,
                    problem.keep_all_values},
                   solution, context)) {
    return false;
  }
  solution.sizes_are_rounded = rules.is_rounded();
  DescribeAccuracy(problem, item_profiles, rules, *stages, solution);
  return true;
}

}  // namespace

absl::StatusOr<Steps> Check(const TargetProblem& problem,
                            SolveContext& context) {
  context.Report({Progress::Phase::kPreparing, 0});
  PUNCTUAL_RETURN_IF_ERROR(Within("grid", Validate(problem.grid)));
  return Within("target_knapsack", CheckTargetFields(problem));
}

absl::StatusOr<Solution> Solve(const TargetProblem& problem,
                               SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps most, Check(problem, context));
  const std::vector<const Distribution*> distributions =
      DistributionsOf(problem);
  PUNCTUAL_ASSIGN_OR_RETURN(const ItemProfiles item_profiles,
                            ProfileItems(distributions, problem.grid, most,
                                         problem.strategy, context));
  PUNCTUAL_RETURN_IF_ERROR(context.memory()->CheckFits(item_profiles.bytes));
  context.FitThreads({.most_bytes = Arena::MaxCharged(item_profiles.bytes) +
                                    Discretiser::ScratchBytes(most),
                      .thread_bytes = Discretiser::ScratchBytes(most)});

  Solution solution(context);
  solution.least_steps = problem.goal == Goal::kPack ? 1 : 0;
  solution.most_steps = most;
  solution.coarse_item = item_profiles.coarse_item;
  const auto start = std::chrono::steady_clock::now();
  const std::optional<Sizes> sizes =
      Discretise(distributions, problem.grid, most, /*prorate=*/false,
                 problem.strategy, context);
  solution.discretise_time = std::chrono::steady_clock::now() - start;
  if (sizes.has_value() &&
      MaximiseChance(problem, item_profiles, *sizes, solution, context)) {
    solution.termination = Termination::kOptimal;
    solution.value = solution.bound = solution.values[0][most];
    return solution;
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  solution.policy = {};
  solution.values.clear();
  solution.value = 0;
  solution.bound = 1;
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const TargetProblem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps most, Check(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(const ItemProfiles item_profiles,
                            ProfileItems(DistributionsOf(problem), problem.grid,
                                         most, problem.strategy, context));
  const std::optional<Stages> stages = FindStages(Rules(problem), context);
  if (!stages.has_value()) return context.interruption();
  Estimate estimate = EstimateStages(*stages, problem.items.size(), most,
                                     problem.keep_all_values, problem.strategy);
  estimate.most_bytes +=
      Arena::MaxCharged(item_profiles.bytes) + stages->charge.bytes();
  return estimate.Plus(item_profiles.bytes + context.memory()->used());
}

}  // namespace punctual::knapsack
