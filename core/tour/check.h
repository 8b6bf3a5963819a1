#pragma once

#include "absl/status/status.h"
#include "core/tour/tour.h"

namespace punctual::tour {

// The final check (core/base/plan_check.h). Returns INTERNAL unless `solution`
// has a feasible tour of the length that it states, or has no plan and claims
// none. The problem must be valid.
absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution);

}  // namespace punctual::tour
