#pragma once

#include <optional>
#include <vector>

#include "core/base/work_limit.h"
#include "core/tour/path.h"

namespace punctual::tour {

// The cheapest way to give every node but the goal a successor of its own,
// whatever cycles that makes.
struct Assignment {
  double length = 0;  // Infinite if there is no way.
  // For entering each node. With them, each node's cheapest edge is its own.
  std::vector<double> penalties;
};

// By shortest augmenting paths, in O(n^3). Nothing if the work limit runs out.
std::optional<Assignment> Assign(const Heading& heading, WorkLimit& work_limit);

}  // namespace punctual::tour
