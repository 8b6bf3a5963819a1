// The answer to a knapsack problem, and its policy.

#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/arena.h"
#include "core/base/outcome.h"
#include "core/base/steps.h"
#include "core/knapsack/problem.h"

namespace punctual::knapsack {

inline constexpr int kNoItem = -1;

// What a policy knows besides the steps that are left. Each part is there only
// in the problems that have it.
struct Situation {
  int offered = kNoItem;  // In an order: the item to take or pass over.
  uint64_t used = 0;      // Over all subsets: a bit for each item that is in.
  double size_left = 0;   // With fixed sizes: of the capacity or demand.

  bool operator==(const Situation&) const = default;
};

// A policy's steps measure the random quantity: the capacity or demand left, or
// else the value that is still needed or the budget left.
struct Policy {
  // A choice that holds from `first` steps left until the next run.
  struct Run {
    Steps first = 0;
    int begin = 0;  // A range of `items`.
    int end = 0;
  };

  struct Row {
    Situation situation;
    std::vector<Run> runs = {};  // Ascending.
  };

  // A run lists the item to take, or with arrivals the offers to accept, best
  // first. If it lists none: wait with arrivals, pass over an offered item, and
  // otherwise stop.
  std::span<const int> ItemsOf(const Run& run) const {
    return std::span(items).subspan(run.begin, run.end - run.begin);
  }
  // The run that holds with `left` steps, or null before the first run.
  static const Run* RunAt(const Row& row, Steps left);

  // Makes the row choose `chosen` from `first` on, which is later than any
  // earlier call's. Returns false if the solve is interrupted.
  [[nodiscard]] bool SwitchTo(Row& row, Steps first,
                              std::span<const int> chosen, MemoryCharge& charge,
                              SolveContext& context);

  std::vector<Row> rows;  // The start first, and each before those it leads to.
  std::vector<int> items;
};

struct Solution {
  explicit Solution(const SolveContext& context)
      : arena(context), charge(context.memory()) {}

  Termination termination = Termination::kTimeLimit;
  // `value` is what the policy achieves or, if the solve was cut short, is sure
  // to achieve. No policy can beat `bound`. Either may be unknown.
  std::optional<double> value;
  std::optional<double> bound;
  // Decisions are made with this range of steps left.
  Steps least_steps = 0;
  Steps most_steps = 0;

  Policy policy;
  // By row: the value for 0 ... most_steps, where it was kept; and the most
  // steps that can be left there when following the policy, or -1 if it never
  // gets there.
  std::vector<std::span<const double>> values;
  std::vector<Steps> most_left;

  std::optional<Search> search;  // The method used for kOnceAnyOrder.
  std::vector<int> order;        // The order that kGoodOrder found.
  int coarse_item = kNoItem;     // An item for which the grid is coarse.
  // An item that repeats, and takes a step too rarely for the value to be
  // precise.
  int imprecise_item = kNoItem;
  // About how far round-off may move a value near 0, or 0 if that is exact.
  double round_off = 0;
  // See core/distribution/half_step.h.
  double half_step_bias = 0;
  // Whether fixed sizes were rounded to twelve digits.
  bool sizes_are_rounded = false;
  int64_t states = 0;
  std::chrono::nanoseconds discretise_time = {};

  // These members own the memory that the values and the policy use.
  Arena arena;
  MemoryCharge charge;
};

}  // namespace punctual::knapsack
