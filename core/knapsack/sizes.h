// The items' distributions on the grid, and the gains that follow from them.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/arena.h"
#include "core/convolution/delayed_filter.h"
#include "core/distribution/completion.h"
#include "core/distribution/profile.h"
#include "core/distribution/step_chance.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// What is known of the items' distributions without discretising them.
struct ItemProfiles {
  size_t bytes = 0;  // The memory of the filters.
  // By item, the reach of its filter if that may be an array, and otherwise 0.
  std::vector<int> reaches;
  std::vector<Profile> profiles;
  int coarse_item = kNoItem;  // An item for which the grid is too coarse.
};
absl::StatusOr<ItemProfiles> ProfileItems(
    std::span<const Distribution* const> distributions, const Grid& grid,
    Steps most, convolution::Strategy strategy, SolveContext& context);

// The random quantity of each item on the grid: its size, or for a target
// problem its value or cost.
struct Sizes {
  std::vector<convolution::DelayedFilter> distributions;
  std::vector<StepChance> step_chances;
  std::vector<double> mean_reciprocals;  // All 0 without pro-rating.
  std::vector<Arena> arenas;  // One for each thread that made filters.

  bool IsAlwaysZero(int item) const { return step_chances[item].IsNone(); }
};

// Discretises each distribution up to `most` steps. Returns nothing if the
// solve is interrupted.
std::optional<Sizes> Discretise(
    std::span<const Distribution* const> distributions, const Grid& grid,
    Steps most, bool prorate, convolution::Strategy strategy,
    SolveContext& context);

// What starting an item is expected to gain, for 0, 1, 2, ... steps left in
// turn. A cost is a negative gain.
class Gains {
 public:
  Gains(const Problem& problem, const Sizes& sizes, int item, Steps most)
      : worth_(&problem.items[item].worth),
        is_cost_(problem.goal == Goal::kCover),
        step_(problem.grid.step),
        used_(most),
        completion_(sizes.distributions[item], sizes.mean_reciprocals[item]) {}

  // Adds the next gains, less `price`, to `sums`.
  void AddTo(std::span<double> sums, double price = 0);

 private:
  const TimeFunction* worth_;
  bool is_cost_;
  double step_;
  Steps used_;  // The steps elapsed at the next gain: `most` less those left.
  Completion completion_;
};

}  // namespace punctual::knapsack
