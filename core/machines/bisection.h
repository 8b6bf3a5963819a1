// The makespan on identical machines as bin packing: it is at most C if and
// only if the jobs fit as many bins of size C as there are machines.

#pragma once

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Whether the shop has such a makespan, and machines enough to gain by it.
bool CanBisect(const Instance& instance);

// Beyond what the lists take. It is 0 unless CanBisect.
size_t MaxBytesToBisect(const Instance& instance);

// Tries sizes between the bound and the best makespan, with about this effort
// in all. A size that the packer cannot decide proves nothing.
void Bisect(const Instance& instance, int64_t effort, Incumbent& incumbent,
            WorkLimit& work_limit);

}  // namespace punctual::machines
