#pragma once

#include "absl/status/status.h"
#include "core/tour/tour.h"

namespace punctual::tour {

// INTERNAL unless `solution` has no plan and claims none, or has a tour of the
// valid problem with the length that it states. See core/base/plan_check.h.
absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution);

}  // namespace punctual::tour
