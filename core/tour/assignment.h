#pragma once

#include <optional>
#include <vector>

#include "core/base/work_limit.h"
#include "core/tour/path.h"

namespace punctual::tour {

// A solution of the assignment relaxation, which gives every node but the goal
// a distinct successor at least cost, and allows subtours.
struct Assignment {
  double length = 0;  // Infinite if no assignment exists.
  // The dual values, as penalties for entering each node. With them added, each
  // node's assigned edge is its cheapest.
  std::vector<double> penalties;
};

// Solves the relaxation by shortest augmenting paths, in O(n^3). Returns
// nothing if the work limit runs out.
std::optional<Assignment> Assign(const DirectedView& view,
                                 WorkLimit& work_limit);

}  // namespace punctual::tour
