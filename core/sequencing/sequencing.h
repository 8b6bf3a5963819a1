// Orders jobs on one machine for the least sum or maximum of their costs
// (Lawler, sections 1 to 5). If the set S ends at the total time P, and job j
// costs f_j(C) when it ends at C,
//
//   F(S) = min over j of F(S - j) + f_j(P - p(S - j)),
//
// or the maximum of the two terms. Over all K feasible sets it takes O(K n),
// and the default method visits few of them.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"
#include "core/sequencing/problem.h"

namespace punctual::sequencing {

struct Solution : sets::Solution {
  // The completion time at each position of `order`. It is empty unless every
  // job has a duration.
  std::vector<double> completion_times;
  std::vector<sets::Solution> variants;
};

// At a time or memory limit, it returns its best plans with their bounds.
absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context);

struct Forecast : Estimate {
  // The method for the problem itself; its variants may use others.
  sets::Method method = sets::Method::kBeam;
};
absl::StatusOr<Forecast> EstimateCost(const Problem& problem,
                                      SolveContext& context);

struct Valuation {
  double value = 0;
  std::vector<double> variants;  // The order's value in each variant.
};

// The order may leave out the jobs that have started.
absl::StatusOr<Valuation> ValueOf(const Problem& problem,
                                  std::span<const int> order,
                                  SolveContext& context);

}  // namespace punctual::sequencing
