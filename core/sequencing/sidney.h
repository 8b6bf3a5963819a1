#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// Sidney's decomposition (1975). Returns arcs that imply `precedence` and that
// some order of least weighted completion time satisfies. For any ratio r, the
// initial set that maximises its weight minus r times its duration can go
// first, and a minimum cut finds that set. Each part is split again at its own
// ratio of weight to duration, until the work limit runs out.
std::vector<sets::Arc> SidneyDecomposition(const Jobs& jobs,
                                           const sets::Precedence& precedence,
                                           WorkLimit& work_limit);

}  // namespace punctual::sequencing
