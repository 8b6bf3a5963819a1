#pragma once

#include <vector>

#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// Takes the best of some priority lists, of which there is one at least, and
// improves it until it stalls or the work limit runs out. A move takes a job to
// another place, with those that precedence ties to it. Lists are judged on one
// sample of durations, and most moves are ruled out by the first few.
std::vector<int> SearchLists(const Model& model,
                             const std::vector<std::vector<int>>& lists,
                             WorkLimit& work_limit);

}  // namespace punctual::scheduling
