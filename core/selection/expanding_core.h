#pragma once

#include "core/base/work_limit.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"
#include "core/selection/knapsack_instance.h"

namespace punctual::selection {

// The expanding core of Martello, Pisinger and Toth. It starts from the densest
// pieces that fit, and by turns lets the next one in and the last one out. The
// list holds the changes so far. A state goes when it could not pass the goal
// even if all further weight were traded at the density of the next piece.
//
// When the list grows long, it pairs the states with single pieces outside the
// core, and bounds by cardinality.
void SolveByCore(const KnapsackInstance& instance, Incumbent& incumbent,
                 lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::selection
