#pragma once

#include "core/machines/bounds.h"

namespace punctual::machines {

// The default method. It gives ever more effort to a beam over the lists of
// loads.h, which may add `loss` to the cost, and for a makespan to local search
// and to bisection.h. Returns what ends it, unless that is a proof or the time.
Termination Search(const Instance& instance, const Bounds& bounds, double loss,
                   bool has_time_budget, Incumbent& incumbent,
                   lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::machines
