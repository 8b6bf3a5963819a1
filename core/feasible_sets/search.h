// The engine's entry: runs a method on a problem. Over the feasible sets S
// (Lawler, sections 1 to 4),
//
//   F(S) = min over j with S - j feasible of g(F(S - j), S, j),
//
// where a Recurrence is g. One pass over all K sets takes O(K n), and a Guide
// lets it skip most of them.

#pragma once

#include "absl/status/statusor.h"
#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/solution.h"

namespace punctual::sets {

struct Model {
  const Precedence& precedence;
  const Recurrence& recurrence;
  // Whether any element can go wherever precedence lets it, as it cannot in a
  // sparse tour.
  bool is_dense = true;
};

// By kBeam, kLayers, or kBest for the former. A limit gives the best plan so
// far; the errors are cancellation, and a table that does not fit.
absl::StatusOr<Solution> Solve(const Model& model, Guide& guide,
                               const Search& search, WorkLimit& work_limit);

// For a problem that is seen to have no plan without a search.
Solution Infeasible(std::string reason, const Search& search);

// These two are for a problem that may do without that. The first refuses
// at once a table that cannot fit.
absl::Status CheckTableMayFit(const Model& model, const WorkLimit& work_limit);
absl::Status AddTable(const Model& model, WorkLimit& work_limit,
                      Solution& solution);

}  // namespace punctual::sets
