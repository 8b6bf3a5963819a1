// Construction heuristics and local search for assigning jobs to machines.

#pragma once

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// List scheduling: assigns each job of Instance::order() to the machine on
// which it completes first. It takes O(n m).
Assignment AssignGreedily(const Instance& instance);

// Returns an optimal assignment for total completion time with equal weights. A
// job that is k-th from the end of its machine counts k times, so each job,
// longest first, goes where that multiple takes the least time.
Assignment AssignLongestLast(const Instance& instance);

// Local search for the makespan, from the incumbent: moves a job off the
// machine that finishes last, or swaps it with another, while that helps.
void DescendByMoveAndSwap(const Instance& instance, Incumbent& incumbent,
                          WorkLimit& work_limit);

// Repeats that descent after random swaps, for about `effort`, in the units of
// WorkLimit::Spend.
void IteratedLocalSearch(const Instance& instance, int64_t effort,
                         Incumbent& incumbent, WorkLimit& work_limit);

}  // namespace punctual::machines
