#pragma once

#include "absl/status/status.h"
#include "core/arrangement/arrangement.h"

namespace punctual::arrangement {

// The final check (core/base/plan_check.h). Returns INTERNAL unless `solution`
// is a feasible arrangement with the cost that it states. The problem must be
// valid.
absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution);

}  // namespace punctual::arrangement
