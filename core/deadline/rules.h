// The cases that need no search. Each function says whether it applies.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// By an index for each job, if f is linear or exponential (Rothkopf and Smith).
bool SolveByIndex(const DiscountedJobs& instance, const Discount& discount,
                  const ExactUnit& time, sets::Incumbent& incumbent);

// As a knapsack, if f is level until it falls to 0.
absl::StatusOr<bool> SolveAsKnapsack(const DiscountedJobs& instance,
                                     sets::Incumbent& incumbent,
                                     lists::Solution& counts,
                                     SolveContext& context);

}  // namespace punctual::deadline
