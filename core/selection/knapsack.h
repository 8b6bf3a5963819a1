// Chooses the most valuable items that fit a capacity (Sahni, section 1;
// Dabney, chapter 3). If F(i, w) is the most that the first i items earn within
// weight w,
//
//   F(i, w) = max(F(i - 1, w), F(i - 1, w - w_i) + v_i),
//
// and a dominance list holds the breakpoints of F(i, .). For a capacity of W
// units this takes O(min(2^n, n W)). Sahni's approximation schemes take
// O(n^2 / epsilon), or O(n^3 / epsilon) for rounding. expanding_core.h has the
// default method, and schemes.h and prefix_sets.h have those of the papers.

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
  // Whether any number of each item may be taken, whatever its count.
  bool unbounded = false;
  bool front = false;  // Whether to fill KnapsackSolution::front.
};

struct Take {
  int item = 0;
  int64_t count = 1;
};

// The Pareto front of weight and value. The best value for any capacity up to
// the problem's is that of the last point at or below it. With an epsilon, that
// value is too low by at most epsilon times the optimum.
struct Front {
  std::vector<double> capacities;
  std::vector<double> values;
  MemoryCharge charge;
};

struct KnapsackSolution : lists::Solution {
  std::vector<Take> takes;  // Sorted by item.
  double weight = 0;
  // Null if the front was not asked for, or if the time limit came first.
  std::shared_ptr<const Front> front;
};

absl::StatusOr<KnapsackSolution> Solve(const KnapsackProblem& problem,
                                       SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const KnapsackProblem& problem,
                                      SolveContext& context);

// Returns the value of a plan, in which an item may appear several times.
absl::StatusOr<double> ValueOf(const KnapsackProblem& problem,
                               std::span<const Take> takes,
                               SolveContext& context);

}  // namespace punctual::selection
