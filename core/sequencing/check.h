#pragma once

#include "absl/status/status.h"
#include "core/sequencing/sequencing.h"

namespace punctual::sequencing {

// INTERNAL unless the order of a valid problem, and that of each variant, is
// allowed and has the value and the completion times that `solution` states.
// See core/base/plan_check.h.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::sequencing
