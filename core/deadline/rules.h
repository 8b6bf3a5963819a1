// Special cases of an uncertain deadline that need no search over orders.
// deadline.h defines the discount f. Each function returns whether its case
// applies, and if so gives `incumbent` the solution.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// Sorts the jobs by an index rule, which is optimal if f is linear or
// exponential (Rothkopf and Smith).
bool SolveByIndex(const DiscountedJobs& instance, const Discount& discount,
                  const ExactUnit& time, sets::Incumbent& incumbent);

// Solves a knapsack problem, if f is constant until it drops to 0. It writes
// only statistics to `counts`.
absl::StatusOr<bool> SolveAsKnapsack(const DiscountedJobs& instance,
                                     sets::Incumbent& incumbent,
                                     lists::Solution& counts,
                                     SolveContext& context);

}  // namespace punctual::deadline
