// The entry point of the engine. A feasible set is a precedence-closed subset
// (an order ideal) of the elements, which can form one end of an order. The
// engine solves this recurrence over the feasible sets S (Lawler, sections 1 to
// 4):
//
//   F(S) = min over j with S - j feasible of g(F(S - j), S, j),
//
// A Recurrence supplies g. One pass over all K sets of n elements takes O(K n),
// and a Guide (the problem's heuristics, bounds and dominance rules) lets the
// search prune most of them.

#pragma once

#include "absl/status/statusor.h"
#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/solution.h"

namespace punctual::sets {

struct Model {
  const Precedence& precedence;
  const Recurrence& recurrence;
  // Whether every order that satisfies the precedences is feasible. That is
  // false for a tour in a sparse graph.
  bool is_dense = true;
};

// Solves by kBeam or kLayers; kBest starts with kBeam. At a time or memory
// limit it returns the best plan so far. The errors are cancellation and a
// table that does not fit in memory.
absl::StatusOr<Solution> Solve(const Model& model, Guide& guide,
                               const Search& search, WorkLimit& work_limit);

// The solution of a problem that was found infeasible without a search.
Solution Infeasible(std::string reason, const Search& search);

// CheckTableMayFit and AddTable provide Solution::table to a problem that may
// be solved without calling Solve. The former refuses at once a table that
// cannot fit in memory.
absl::Status CheckTableMayFit(const Model& model, const WorkLimit& work_limit);
absl::Status AddTable(const Model& model, WorkLimit& work_limit,
                      Solution& solution);

}  // namespace punctual::sets
