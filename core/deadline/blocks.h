// Dabney's polynomial-time approximation scheme (chapter 4). For each guess at
// the optimum it rounds the job values into classes. It also rounds the
// discount f of deadline.h down to a step function, whose intervals are called
// regions. Jobs of high value are called expensive, and the others cheap. The
// scheme finds the best schedule in which blocks of expensive jobs end where a
// region ends, and cheap jobs fill the gaps fractionally.
//
// That schedule is a longest path over pairs of a region and a prefix set,
// which holds the shortest few jobs of each expensive class. Cheap jobs that
// straddle two regions are then moved to the end. Each of the scheme's five
// sources of error gets a fifth of epsilon.

#pragma once

#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/incumbent.h"

namespace punctual::deadline {

// Runs the scheme. It offers its orders to `incumbent`, and writes only
// statistics to `counts`. It estimates its work first, and returns
// RESOURCE_EXHAUSTED if that exceeds selection::kMaxPrefixWork.
absl::Status SolveByBlocks(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, Solution& counts,
                           WorkLimit& work_limit);

}  // namespace punctual::deadline
