#pragma once

#include "absl/status/status.h"
#include "core/machines/machines.h"

namespace punctual::machines {

// The last check of core/base/plan_check.h, for a valid problem.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::machines
