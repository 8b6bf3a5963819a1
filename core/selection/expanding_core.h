// The default knapsack method: the expanding core algorithm of Martello,
// Pisinger and Toth.

#pragma once

#include "core/base/work_limit.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"
#include "core/selection/knapsack_instance.h"

namespace punctual::selection {

// Starts from the break solution, which takes the densest pieces (see pieces.h)
// that fit. The core then grows alternately by the next piece outside that
// solution and the last piece inside it, and a dominance list holds the
// combinations of changes. A state is pruned if it could not exceed the
// incumbent's goal even by trading weight at the density of the next piece.
//
// When the list grows long, the method pairs its states with single pieces
// outside the core to find better plans, and applies the cardinality bound. It
// writes only statistics to `counts`.
void SolveByCore(const KnapsackInstance& instance, Incumbent& incumbent,
                 lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::selection
