// The default method for an uncertain deadline (deadline.h): a search over the
// sets of jobs that go first. A job's density is its value per unit of
// duration. discounted_jobs.h defines the horizon.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/solution.h"

namespace punctual::deadline {

// Returns an upper bound from the fluid relaxation, which pays for each unit of
// work when it is done, and so runs the densest jobs first (Dabney's V'). It
// leaves out the jobs of zero duration, and takes O(n).
double FluidBound(const DiscountedJobs& instance);
// Offers `incumbent` the order by decreasing density, and a bound from
// FluidBound.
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
