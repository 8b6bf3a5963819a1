// Sahni's lists with a state for each vector of loads. The jobs come in the
// shop's order, and each state has a successor for each machine.
//
// States that agree in all loads but the last two make one list, by the last
// load but one. Of each run of it that the Thinner cuts, the state with the
// least last load or the least cost stays. A scheme also lets the other loads
// differ within an interval, so it takes O(n (n / epsilon)^(m - 1)) states on
// identical machines.

#pragma once

#include "core/lists/method.h"
#include "core/machines/bounds.h"

namespace punctual::machines {

struct PassOptions {
  lists::Method trimming = lists::Method::kLists;
  double loss = 0;            // The most that thinning may add to the cost.
  double cutoff = kInfinity;  // It drops the states that cannot cost less.
  size_t width = SIZE_MAX;  // It keeps this many of the most promising states.
};

// Gives `incumbent` a plan and a bound. `instance` may be its shop rounded
// down. False if the work limit runs out.
bool RunLists(const Instance& instance, const Bounds& bounds,
              const PassOptions& pass, Incumbent& incumbent,
              lists::Solution& counts, WorkLimit& work_limit);

}  // namespace punctual::machines
