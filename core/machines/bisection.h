// Minimises the makespan on m identical machines by bisection over bin packing
// problems: the makespan is at most C if and only if the jobs fit in m bins of
// size C.

#pragma once

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Whether the objective is the plain makespan on identical machines, and there
// are enough machines for bisection to pay off.
bool CanBisect(const Instance& instance);

// Returns the memory needed in addition to the lists, or 0 unless CanBisect.
size_t MaxBytesToBisect(const Instance& instance);

// Tries bin sizes between the bound and the best makespan, with about `effort`
// in all, in the units of WorkLimit::Spend. A size that the bin packing solver
// cannot decide proves nothing.
void Bisect(const Instance& instance, int64_t effort, Incumbent& incumbent,
            WorkLimit& work_limit);

}  // namespace punctual::machines
