// Bounds and estimates for the number of feasible sets (see search.h) and the
// memory they take.

#pragma once

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Lower and upper bounds on the number of feasible sets. An exact count would
// be as hard as listing them.
struct SetCounts {
  double least = 1;
  double least_in_a_layer = 1;  // A lower bound for the widest layer.
  double most = 1;
};
SetCounts CountSets(const Precedence& precedence);

// Estimates the states in a pass over all sets from random paths through the
// lattice (Knuth's estimator), in O(n + arcs). The estimate is more often too
// low than too high.
double EstimateStates(const Precedence& precedence, bool tracks_last);

// The memory that a problem needs besides its layers.
struct Overhead {
  size_t set_up_bytes = 0;  // What it needs before any search.
  size_t guide_bytes = 0;   // An upper bound.
  bool tracks_last = false;
};

// Estimates the memory and work for a valid problem with `count` elements. The
// upper figures are those of a search that prunes nothing.
absl::StatusOr<Estimate> EstimateLayers(const Elements& elements, int count,
                                        const Overhead& overhead,
                                        SolveContext& context);

}  // namespace punctual::sets
