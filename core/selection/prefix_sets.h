#pragma once

#include <span>

#include "core/base/work_limit.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"

namespace punctual::selection {

// Dabney's scheme for a knapsack (chapter 3). It tries every way to take the
// lightest few of each expensive class, and fills up with the densest cheap
// pieces. Dropping, rounding and the last cheap piece each lose a third of
// epsilon at most.
//
// The pieces come densest first, with one limit. It counts its steps first, and
// refuses too many.
absl::Status SolveByPrefixSets(std::span<const Piece> pieces,
                               Incumbent& incumbent, lists::Solution& counts,
                               WorkLimit& work_limit);

}  // namespace punctual::selection
