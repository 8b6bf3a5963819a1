// The special cases that have a polynomial or pseudo-polynomial algorithm,
// called a rule here. A function that returns an Order returns nothing if it
// does not apply or the work limit runs out.

#pragma once

#include <optional>
#include <vector>

#include "core/base/outcome.h"
#include "core/base/work_limit.h"
#include "core/feasible_sets/incumbent.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

using Order = std::optional<std::vector<int>>;

// Solves by whichever rule below applies, and returns false if none does.
bool SolveByRule(const Jobs& jobs, const sets::Precedence& precedence,
                 sets::Incumbent& incumbent, WorkLimit& work_limit);

// Estimates the memory and work of SolveByRule, without the set-up. Returns
// nothing if no rule applies.
std::optional<Estimate> EstimateRule(const Jobs& jobs,
                                     const sets::Precedence& precedence,
                                     WorkLimit& work_limit);

// Builds an order from the back, always placing the ready job that costs least
// there or, for a sum, least per unit of duration. It takes O(n^2), and is
// optimal only for a maximum of non-decreasing costs (Lawler, 1973).
Order OrderGreedily(const Jobs& jobs, const sets::Precedence& precedence,
                    WorkLimit& work_limit);

// Minimises weighted completion time (Lawler, 1978) or the maximum cumulative
// cost (Abdel-Wahab and Kameda) under series-parallel precedences, which
// include chains, trees and no precedences at all.
Order OrderSeriesParallel(const Jobs& jobs, const sets::Precedence& precedence,
                          WorkLimit& work_limit);

// Minimises the weight of the late jobs, given integer weights and no
// precedences (Lawler and Moore). It takes O(n) times the lesser of the total
// duration and the total weight. If the work limit runs out, it still leaves a
// plan and a bound.
void SelectOnTime(const Jobs& jobs, sets::Incumbent& incumbent,
                  WorkLimit& work_limit);
Estimate EstimateOnTime(const Jobs& jobs);

}  // namespace punctual::sequencing
