// Simple assembly line balancing (SALBP-1): assigns tasks to the fewest
// stations (Lawler, section 1). With cycle time c, F(S) is c for each closed
// station plus the load r of the open one. For the r that S - j leaves,
//
//   F(S) = min over j of F(S - j) + (p_j if r + p_j <= c, else c - r + p_j).
//
// Over all K feasible sets it takes O(K n), and the default method visits few
// of them.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"

namespace punctual::packing {

// No station has more work than the cycle time, and no task is at an earlier
// station than a predecessor.
struct LineProblem : sets::Elements {
  std::vector<double> durations;
  double cycle_time = 0;
};

struct Station {
  std::vector<int> tasks;
  double load = 0;  // ValueOf ignores it.
};

struct LineSolution : sets::Solution {
  std::vector<Station> stations;  // `order`, split into stations.
};

// At a time or memory limit, it returns its best plan with a bound.
absl::StatusOr<LineSolution> Solve(const LineProblem& problem,
                                   SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const LineProblem& problem,
                                      SolveContext& context);

// Returns the number of stations that a plan uses. An order fills one station
// after another.
absl::StatusOr<double> ValueOf(const LineProblem& problem,
                               std::span<const int> order,
                               SolveContext& context);
absl::StatusOr<double> ValueOf(const LineProblem& problem,
                               std::span<const Station> stations,
                               SolveContext& context);

}  // namespace punctual::packing
