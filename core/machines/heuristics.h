#pragma once

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Each job of the shop's order goes where it ends first. O(n m).
Assignment AssignGreedily(const Instance& instance);

// For a sum with equal weights, this is best: a job that is k-th from the end
// counts k times, so the longest jobs go where that takes the least time.
Assignment AssignLongestLast(const Instance& instance);

// For a makespan: moves a job off the last machine to end, or swaps it for
// another, for as long as that helps. It starts from the best assignment.
void DescendByMoveAndSwap(const Instance& instance, Incumbent& incumbent,
                          WorkLimit& work_limit);

// Iterated local search: Relieve after each of many random swaps.
void IteratedLocalSearch(const Instance& instance, int64_t effort,
                         Incumbent& incumbent, WorkLimit& work_limit);

}  // namespace punctual::machines
