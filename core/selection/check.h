// The final checks of core/base/plan_check.h. Each gives INTERNAL unless the
// plan is one that the valid problem allows, with the figures that it states.

#pragma once

#include "absl/status/status.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"

namespace punctual::selection {

absl::Status CheckSolution(const KnapsackProblem& problem,
                           const KnapsackSolution& solution);

absl::Status CheckSolution(const JobProblem& problem,
                           const JobSolution& solution);

}  // namespace punctual::selection
