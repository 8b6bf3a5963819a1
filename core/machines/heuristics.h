#pragma once

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Each job of the shop's order goes where it ends first. O(n m).
Assignment AssignGreedily(const Shop& shop);

// For a sum with equal weights, this is best: a job that is k-th from the end
// counts k times, so the longest jobs go where that takes the least time.
Assignment AssignLongestLast(const Shop& shop);

// For a makespan: moves a job off the last machine to end, or swaps it for
// another, for as long as that helps. It starts from the best assignment.
void Relieve(const Shop& shop, Incumbent& incumbent, WorkLimit& work_limit);

// Iterated local search: Relieve after each of many random swaps.
void RelieveRepeatedly(const Shop& shop, int64_t effort, Incumbent& incumbent,
                       WorkLimit& work_limit);

}  // namespace punctual::machines
