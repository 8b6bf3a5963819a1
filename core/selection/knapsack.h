// Takes the items of most value that fit a capacity (Sahni, section 1; Dabney,
// chapter 3). With F(i, w) for the most that the first i pieces earn within w,
//
//   F(i, w) = max(F(i - 1, w), F(i - 1, w - w_i) + v_i),
//
// of which a dominance list holds the corners. For a capacity of W units it
// takes O(min(2^n, n W)), and Sahni's schemes O(n^2 / epsilon), or for rounding
// O(n^3 / epsilon). expanding_core.h is the default, and schemes.h and
// prefix_sets.h are the papers' methods.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/lists/method.h"

namespace punctual::selection {

struct Item {
  double value = 0;
  double weight = 0;
  int64_t count = 1;
};

struct KnapsackProblem : lists::Elements {
  std::vector<Item> items;
  double capacity = 0;
  bool unbounded = false;  // Any number of each item, whatever its count.
  bool front = false;      // Whether to fill KnapsackSolution::front.
};

struct Take {
  int item = 0;
  int64_t count = 1;
};

// The best value for each capacity up to the problem's: that of the last corner
// at or below it. With an epsilon, it is at most that share of the best value
// too low.
struct Front {
  std::vector<double> capacities;
  std::vector<double> values;
  MemoryCharge charge;
};

struct KnapsackSolution : lists::Solution {
  std::vector<Take> takes;  // By item.
  double weight = 0;
  // Null unless it was asked for, or if the time limit came first.
  std::shared_ptr<const Front> front;
};

absl::StatusOr<KnapsackSolution> Solve(const KnapsackProblem& problem,
                                       SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const KnapsackProblem& problem,
                                      SolveContext& context);

// An item may come several times.
absl::StatusOr<double> ValueOf(const KnapsackProblem& problem,
                               std::span<const Take> takes,
                               SolveContext& context);

}  // namespace punctual::selection
