// Minimum linear arrangement: puts the nodes of a graph in a row so as to
// minimise the sum over the edges of weight times the distance between the ends
// (Lawler, section 1). Each gap in the row costs the weight of the edges across
// it, so for the set S at one end,
//
//   F(S) = min over j of F(S - j) + cut(S).
//
// Over all K feasible sets it takes O(K (n + m)) for m edges.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/solution.h"

namespace punctual::arrangement {

// Edges are undirected, and the weights of parallel edges add up.
struct Edge {
  int source = 0;
  int target = 0;
  double weight = 1;
};

struct Problem : sets::Elements {
  int node_count = 0;
  std::vector<Edge> edges;
};

// At a time or memory limit, it returns its best plan with a bound.
absl::StatusOr<sets::Solution> Solve(const Problem& problem,
                                     SolveContext& context);

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context);

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context);

}  // namespace punctual::arrangement
