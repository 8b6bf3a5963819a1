// The travelling salesman problem with precedences, also called sequential
// ordering (Lawler, section 6). With F(S, j) for the shortest path from j
// through all of S to the end,
//
//   F(S, j) = min over i in S of d(j, i) + F(S - i, i).
//
// Over all K feasible pairs of a set and a node it takes O(K n), and the
// default method visits few of them.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"

namespace punctual::tour {

inline constexpr int kMaxNodes = 2048;

// Among parallel edges, the shortest counts.
struct Edge {
  int source = 0;
  int target = 0;
  double length = 0;
};

// A problem gives either `edges` or `matrix`.
struct Problem : sets::Elements {
  int node_count = 0;
  std::vector<Edge> edges;
  bool symmetric = false;  // Whether each of `edges` leads back too.
  // The lengths in row-major order, with infinity for no edge. The diagonal is
  // ignored.
  std::vector<double> matrix;
  int start = 0;
  std::optional<int> end;  // The default is `start`, for a closed tour.
};

// An order has each node once, from the start on. At a time or memory limit, it
// returns its best plan with a bound. In a sparse graph it may have found none.
absl::StatusOr<sets::Solution> Solve(const Problem& problem,
                                     SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

// A closed tour may have its start again at the end.
absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::tour
