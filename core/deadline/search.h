#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/solution.h"

namespace punctual::deadline {

// The densest jobs first, and the bound of the fluid schedule in that order (V'
// in the paper). O(n).
double FluidBound(const DiscountedJobs& instance);
void StartByDensity(const DiscountedJobs& instance, sets::Incumbent& incumbent);

// From there, on the engine over feasible sets: local search, the bound of
// walks.h, and a beam from the first job to the horizon. A job that is no
// longer and worth no less than another goes before it.
absl::StatusOr<sets::Solution> Search(const DiscountedJobs& instance,
                                      double epsilon, WorkLimit& work_limit);

bool IsTooLargeToSearch(const DiscountedJobs& instance);

// For more jobs than that can take: the start by density, and a short search of
// the densest. The bound is the fluid one.
absl::Status SearchDensest(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, SolveContext& context);

}  // namespace punctual::deadline
