#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// The precedence, and more that some order of least weighted completion time
// keeps to (Sidney, 1975): for any rate r, the feasible set with the most
// weight beyond r times its duration can go first. That set is a minimum cut.
// Each part is split again at its own mean rate, until the work limit runs out.
std::vector<sets::Arc> DecomposeByRate(const Jobs& jobs,
                                       const sets::Precedence& precedence,
                                       WorkLimit& work_limit);

}  // namespace punctual::sequencing
