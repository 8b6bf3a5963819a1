#pragma once

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// How many feasible sets there are. Counting them is as hard as listing them.
struct SetCounts {
  double least = 1;
  double least_in_a_layer = 1;  // In the widest.
  double most = 1;
};
SetCounts CountSets(const Precedence& precedence);

// A guess at the states of a pass over all sets, from random ways through them
// (Knuth's estimate). It is more often too low than too high. O(n + arcs).
double EstimateStates(const Precedence& precedence, bool tracks_last);

// What a problem takes besides its layers.
struct Overhead {
  size_t set_up_bytes = 0;
  size_t guide_bytes = 0;  // At most.
  bool tracks_last = false;
};

// For a valid problem with `count` elements. The most is that of a search that
// prunes nothing.
absl::StatusOr<Estimate> EstimateLayers(const Elements& elements, int count,
                                        const Overhead& overhead,
                                        SolveContext& context);

}  // namespace punctual::sets
