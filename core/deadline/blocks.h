// Dabney's scheme (chapter 4). For each guess at the optimum it rounds the
// values to classes and f to regions, and finds the best special schedule:
// blocks of expensive jobs that end where a region ends, with cheap jobs poured
// into the gaps.
//
// That is a longest path over pairs of a region and a prefix set. Cheap jobs
// that straddle two regions then go to the end. Its five losses each have a
// fifth of epsilon.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// It counts its steps first, and refuses too many.
absl::Status SolveByBlocks(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, Solution& counts,
                           WorkLimit& work_limit);

}  // namespace punctual::deadline
