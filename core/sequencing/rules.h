// The cases that need no search. A function that gives an order gives nothing
// if it does not apply or the work limit runs out.

#pragma once

#include <optional>
#include <vector>

#include "core/base/outcome.h"
#include "core/base/work_limit.h"
#include "core/feasible_sets/incumbent.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

using Order = std::optional<std::vector<int>>;

// By whichever of those below applies. False if none does.
bool SolveByRule(const Jobs& jobs, const sets::Precedence& precedence,
                 sets::Incumbent& incumbent, WorkLimit& work_limit);

// What that takes, without the set-up. Nothing if no rule applies.
std::optional<Estimate> EstimateRule(const Jobs& jobs,
                                     const sets::Precedence& precedence,
                                     WorkLimit& work_limit);

// From the back, always the ready job that costs least there, or for a sum,
// least per unit of its time. It is the best order only for a maximum of costs
// that never fall (Lawler, 1973). O(n^2).
Order OrderGreedily(const Jobs& jobs, const sets::Precedence& precedence,
                    WorkLimit& work_limit);

// For weighted completion time (Lawler, 1978) and the cumulative cost
// (Abdel-Wahab and Kameda), if the precedence is series-parallel, as none,
// chains and trees are.
Order OrderSeriesParallel(const Jobs& jobs, const sets::Precedence& precedence,
                          WorkLimit& work_limit);

// For whole weights of late jobs with no precedence (Lawler and Moore), in O(n)
// times the lesser of the total time and the total weight. If the work limit
// runs out, it still leaves a good plan and a bound.
void SelectOnTime(const Jobs& jobs, sets::Incumbent& incumbent,
                  WorkLimit& work_limit);
Estimate EstimateOnTime(const Jobs& jobs);

}  // namespace punctual::sequencing
