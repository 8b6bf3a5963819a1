// Local search over priority lists, by sample average approximation.

#pragma once

#include <vector>

#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// Starts from the best of `lists`, which must not be empty, and improves it
// until the search stalls or the work limit runs out. A move reinserts a job
// elsewhere, together with the jobs that precedence forces to move with it. All
// lists are compared on the same scenarios, and most moves are rejected after
// the first few.
std::vector<int> SearchLists(const Model& model,
                             const std::vector<std::vector<int>>& lists,
                             WorkLimit& work_limit);

}  // namespace punctual::scheduling
