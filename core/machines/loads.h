// Sahni's dynamic program for parallel machines, with a state for each vector
// of machine loads. Jobs are assigned in Instance::order(), and each state has
// a successor for each machine.
//
// States that agree in all loads but the last two form one list, sorted by the
// second-to-last load. From each group that the Trimmer makes of a list, the
// state with the smallest last load or cost is kept. An approximation scheme
// also lets the other loads differ within an interval, so that it has
// O(n (n / epsilon)^(m - 1)) states on identical machines.

#pragma once

#include "core/lists/method.h"
#include "core/machines/bounds.h"

namespace punctual::machines {

struct PassOptions {
  lists::Method trimming = lists::Method::kLists;
  double loss = 0;  // The most that trimming may add to the cost.
  // States that cannot cost less than this are pruned.
  double cutoff = kInfinity;
  // The beam width: how many states are kept after each job.
  size_t width = SIZE_MAX;
};

// Runs one pass, gives `incumbent` a plan and a bound, and adds its statistics
// to `counts`. `instance` may be a rounded-down copy of the incumbent's.
// Returns false if the work limit runs out.
bool RunLists(const Instance& instance, const Bounds& bounds,
              const PassOptions& pass, Incumbent& incumbent,
              lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::machines
