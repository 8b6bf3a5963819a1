// Bin packing and the cutting stock problem (Lawler, section 1). They use the
// recurrence of lines.h, with a task for each copy of an item. Copies of an
// item keep their order, so the number K of feasible sets is the product over
// the items of count + 1. A pass over all sets takes O(K n), and the default
// method visits few of them.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"

namespace punctual::packing {

// Beyond sets::kMaxElements copies there is no search, only a linear program
// and its rounding.
inline constexpr int kMaxCopies = 1'000'000;

struct Item {
  double size = 0;
  int count = 1;
};

// `precedences` must be empty.
struct BinProblem : sets::Elements {
  std::vector<Item> items;
  double capacity = 0;
};

// `count` bins with the same contents.
struct Bin {
  struct Part {
    int item = 0;
    int count = 1;
    auto operator<=>(const Part&) const = default;
  };

  std::vector<Part> parts;
  int count = 1;
  double load = 0;  // ValueOf ignores it.
};

// The order and the table have an item once for each of its copies.
struct BinSolution : sets::Solution {
  std::vector<Bin> bins;
};

// At a time or memory limit, it returns its best plan with a bound.
absl::StatusOr<BinSolution> Solve(const BinProblem& problem,
                                  SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const BinProblem& problem,
                                      SolveContext& context);

// Returns the number of bins that a plan uses. An order is packed by next fit.
absl::StatusOr<double> ValueOf(const BinProblem& problem,
                               std::span<const int> order,
                               SolveContext& context);
absl::StatusOr<double> ValueOf(const BinProblem& problem,
                               std::span<const Bin> bins,
                               SolveContext& context);

}  // namespace punctual::packing
