// Knapsacks with random sizes or random values (Dean, section 4). Items are
// numbered by their place in the problem.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/time_function.h"
#include "core/convolution/strategy.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::knapsack {

inline constexpr int kMaxItems = 10'000;
absl::Status CheckItemCount(size_t count);

enum class Goal : uint8_t {
  kPack,   // Stay within the capacity, and gain value.
  kCover,  // Reach the demand, and pay costs.
};

enum class Mode : uint8_t { kRepeat, kOnceInOrder, kOnceAnyOrder };

// The method for Mode::kOnceAnyOrder. Costs are for n items and T steps.
enum class Search : uint8_t {
  kAutomatic,   // All subsets up to kMaxItemsByDefault, if memory allows.
  kAllSubsets,  // Exact; O(2^n n T log T). Up to kMaxItemsForSubsets.
  kGoodOrder,   // A fixed order with skipping, and a bound; O(n T log^2 T).
};
inline constexpr int kMaxItemsByDefault = 18;
inline constexpr int kMaxItemsForSubsets = 20;
// Aliases of kMaxItemsByDefault and kMaxItemsForSubsets, for compatibility.
inline constexpr int kMostItemsByDefault = kMaxItemsByDefault;
inline constexpr int kMostItemsForSubsets = kMaxItemsForSubsets;

struct Item {
  Distribution size;
  // Its value or cost, by the room that is used when it is started.
  TimeFunction worth;
  // The chance that it is on offer at a step. If any item has one, the others
  // are always on offer, and one may wait. Only for kPack with kRepeat.
  std::optional<TimeFunction> arrival = {};
};

// A knapsack or cover with random sizes. A packing ends with the first item
// that does not fit.
struct Problem {
  Goal goal = Goal::kPack;
  std::vector<Item> items;
  double capacity = 0;        // For a cover, the demand.
  Mode mode = Mode::kRepeat;  // A cover always repeats.
  bool prorate = false;
  Grid grid;
  convolution::Strategy strategy = convolution::Strategy::kFastest;
  Search search = Search::kAutomatic;
  double epsilon = 0;
  // Whether to keep the values of every row, and not only those of the start.
  bool keep_all_values = false;

  bool HasArrivals() const;
  bool VariesWithTime() const;
};

struct TargetItem {
  double size = 0;
  Distribution worth;  // Its value or cost.
};

// A problem with fixed sizes. It asks for the best chance that values reach a
// target within the capacity, or that costs stay within a budget while the
// demand is covered. The grid is for values and costs; sizes are exact.
struct TargetProblem {
  Goal goal = Goal::kPack;
  std::vector<TargetItem> items;
  double capacity = 0;        // For a cover, the demand.
  double target = 0;          // For a cover, the budget.
  Mode mode = Mode::kRepeat;  // Not kOnceAnyOrder.
  Grid grid;
  convolution::Strategy strategy = convolution::Strategy::kFastest;
  bool keep_all_values = false;
};

}  // namespace punctual::knapsack
