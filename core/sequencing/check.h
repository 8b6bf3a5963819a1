#pragma once

#include "absl/status/status.h"
#include "core/sequencing/sequencing.h"

namespace punctual::sequencing {

// The final check (core/base/plan_check.h). Returns INTERNAL unless the order
// for the problem and for each variant is feasible and has the value and
// completion times that `solution` states. The problem must be valid.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::sequencing
