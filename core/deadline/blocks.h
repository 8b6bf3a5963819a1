// Dabney's polynomial-time approximation scheme (chapter 4). For each guess at
// the optimum it rounds the values into classes and the discount f into
// regions, and finds the best special schedule: blocks of expensive jobs that
// end where a region ends, with the gaps filled fractionally by cheap jobs.
//
// That schedule is a longest path over pairs of a region and a prefix set.
// Cheap jobs that straddle two regions are then moved to the end. Each of the
// scheme's five sources of error gets a fifth of epsilon.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// Runs the scheme. It counts its steps first, and returns RESOURCE_EXHAUSTED if
// there would be too many.
absl::Status SolveByBlocks(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, Solution& counts,
                           WorkLimit& work_limit);

}  // namespace punctual::deadline
