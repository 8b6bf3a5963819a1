// The default method for parallel machines.

#pragma once

#include "core/machines/bounds.h"

namespace punctual::machines {

// Runs rounds of growing effort. Each has a beam search over the states of
// loads.h, whose trimming may add `loss` to the cost, and for a makespan also
// local search and bisection.h. Returns the termination to report if neither a
// proof nor the time limit ended the search. It writes only statistics to
// `counts`.
Termination Search(const Instance& instance, const Bounds& bounds, double loss,
                   bool has_time_budget, Incumbent& incumbent,
                   lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::machines
