// The default method: a search over the sets of jobs that go first.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/solution.h"

namespace punctual::deadline {

// Returns an upper bound from the fluid relaxation, which runs the densest jobs
// first (V' in the paper). It takes O(n).
double FluidBound(const DiscountedJobs& instance);
// Offers the order by decreasing density, with FluidBound as the bound.
void StartByDensity(const DiscountedJobs& instance, sets::Incumbent& incumbent);

// Runs the search of core/feasible_sets from the order by density, with local
// search, the bound of time_indexed_bound.h, and a forward beam search up to
// the horizon. By dominance, a job precedes any other that is at least as long
// and worth no more.
absl::StatusOr<sets::Solution> Search(const DiscountedJobs& instance,
                                      double epsilon, WorkLimit& work_limit);

bool IsTooLargeToSearch(const DiscountedJobs& instance);

// For an instance that IsTooLargeToSearch: starts from the order by density and
// briefly searches the densest jobs. The bound is FluidBound.
absl::Status SearchDensest(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, SolveContext& context);

}  // namespace punctual::deadline
