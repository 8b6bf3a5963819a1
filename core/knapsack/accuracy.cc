#include "core/knapsack/accuracy.h"

#include <algorithm>
#include <vector>

#include "core/distribution/half_step.h"

namespace punctual::knapsack {
namespace {

// The absolute error of the chance that a continuous size fits.
constexpr double kRoundOffOfAFit = 1e-15;
// The absolute error of one convolution of chances, with the ties that it may
// hide.
constexpr double kRoundOffOfAStage = 2e-14;

bool ChoosesOffGrid(const ItemProfiles& item_profiles, const Grid& grid,
                    const Solution& solution) {
  return std::ranges::any_of(solution.policy.items, [&](int item) {
    return IsOffGrid(item_profiles.profiles[item], grid);
  });
}

// An item that is left out as always 0 matters only if no other is left.
int FindImpreciseItem(const Sizes& sizes, const Solution& solution) {
  const auto is_imprecise = [&](int item) {
    return sizes.step_chances[item].IsImprecise();
  };
  if (solution.termination == Termination::kInfeasible) {
    for (int item = 0; item < std::ssize(sizes.step_chances); ++item) {
      if (is_imprecise(item)) return item;
    }
  }
  const auto found = std::ranges::find_if(solution.policy.items, is_imprecise);
  return found == solution.policy.items.end() ? kNoItem : *found;
}

// Whether the best-case outcomes reach the target, or stay within the budget.
bool CanSucceed(const TargetProblem& problem, const ItemProfiles& item_profiles,
                const Rules& rules, const Stages& stages, Steps most) {
  const bool packs = problem.goal == Goal::kPack;
  // By stage: the most value so far, or the least cost negated.
  std::vector<double> best_case(stages.stages.size(), -HUGE_VAL);
  best_case[0] = 0;
  for (int stage = 0; stage < std::ssize(best_case); ++stage) {
    for (const auto [from, item] : stages.EntriesOf(stage)) {
      Steps gain = 0;
      if (item != kNoItem) {
        gain = packs ? item_profiles.profiles[item].most
                     : -item_profiles.profiles[item].least;
      }
      best_case[stage] = std::max(best_case[stage], best_case[from] + gain);
    }
    if (packs ? best_case[stage] >= most
              : rules.IsCovered(stages.stages[stage]) &&
                    -best_case[stage] <= most) {
      return true;
    }
  }
  return false;
}

// The most items that any policy takes.
int MostTaken(const Stages& stages) {
  std::vector<int> taken(stages.stages.size());
  for (int stage = 0; stage < std::ssize(taken); ++stage) {
    for (const auto [from, item] : stages.EntriesOf(stage)) {
      taken[stage] =
          std::max(taken[stage], taken[from] + (item == kNoItem ? 0 : 1));
    }
  }
  return std::ranges::max(taken);
}

}  // namespace

void DescribeAccuracy(const Problem& problem, const ItemProfiles& item_profiles,
                      const Sizes& sizes, Solution& solution) {
  if (problem.mode == Mode::kRepeat) {
    solution.imprecise_item = FindImpreciseItem(sizes, solution);
  }
  if (solution.values.empty()) return;
  for (int item = 0; const Profile& profile : item_profiles.profiles) {
    const TimeFunction& worth = problem.items[item++].worth;
    if (problem.goal == Goal::kPack && profile.has_curves &&
        profile.least <= solution.most_steps) {
      solution.round_off =
          std::max(solution.round_off, kRoundOffOfAFit * worth.Max());
    }
  }

  // Where worths vary with time, one step less is not the same as a smaller
  // capacity.
  if (problem.VariesWithTime() ||
      !ChoosesOffGrid(item_profiles, problem.grid, solution)) {
    return;
  }
  double scale = solution.values[0].back();
  for (const int item : solution.policy.items) {
    scale = std::max(scale, problem.items[item].worth.constant);
  }
  solution.half_step_bias = HalfStepBias(
      {0, solution.values[0]}, solution.most_steps, problem.capacity,
      /*is_demand=*/problem.goal == Goal::kCover, problem.grid, scale);
}

void DescribeAccuracy(const TargetProblem& problem,
                      const ItemProfiles& item_profiles, const Rules& rules,
                      const Stages& stages, Solution& solution) {
  if (CanSucceed(problem, item_profiles, rules, stages, solution.most_steps)) {
    solution.round_off = kRoundOffOfAStage * MostTaken(stages);
  }
  if (!ChoosesOffGrid(item_profiles, problem.grid, solution)) return;
  solution.half_step_bias =
      HalfStepBias({0, solution.values[0]}, solution.most_steps, problem.target,
                   /*is_demand=*/problem.goal == Goal::kPack, problem.grid, 1);
}

}  // namespace punctual::knapsack
