// The final checks of a solution (see core/base/plan_check.h). Each returns
// INTERNAL unless the plan is feasible and has the figures that the solution
// states. The problem must be valid.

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
