// The cases that need no search. Each function says whether it applies.

#pragma once

#include "core/deadline/earnings.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// By an index for each job, if f is linear or exponential (Rothkopf and Smith).
bool SolveByIndex(const Earnings& earnings, const Discount& discount,
                  const ExactUnit& time, sets::Incumbent& incumbent);

// As a knapsack, if f is level until it falls to 0.
absl::StatusOr<bool> SolveAsKnapsack(const Earnings& earnings,
                                     sets::Incumbent& incumbent,
                                     lists::Solution& counts,
                                     SolveContext& context);

}  // namespace punctual::deadline
