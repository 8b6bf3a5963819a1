#pragma once

#include "absl/status/status.h"
#include "core/arrangement/arrangement.h"

namespace punctual::arrangement {

// INTERNAL unless `solution` is a row that the valid problem allows, with the
// cost that it states. See core/base/plan_check.h.
absl::Status CheckSolution(const Problem& problem,
                           const sets::Solution& solution);

}  // namespace punctual::arrangement
