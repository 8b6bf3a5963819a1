// Dabney's approximation scheme for the knapsack problem (chapter 3).

#pragma once

#include <span>

#include "core/base/work_limit.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"

namespace punctual::selection {

// Tries every prefix set, which takes the lightest few pieces of each expensive
// class (see weight_classes.h), and fills up with the densest cheap pieces.
// Dropping small values, rounding the others and leaving out the last cheap
// piece each lose at most a third of epsilon.
//
// The pieces must be sorted by decreasing density and share one limit. The
// function counts its steps first, and returns RESOURCE_EXHAUSTED if there
// would be too many. It writes only statistics to `counts`.
absl::Status SolveByPrefixSets(std::span<const Piece> pieces,
                               Incumbent& incumbent, lists::Solution& counts,
                               WorkLimit& work_limit);

}  // namespace punctual::selection
