// The final check of a solution (see core/base/plan_check.h).

#pragma once

#include "absl/status/status.h"
#include "core/machines/machines.h"

namespace punctual::machines {

// Returns INTERNAL unless the plan is feasible and has the figures that the
// solution states. The problem must be valid.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::machines
