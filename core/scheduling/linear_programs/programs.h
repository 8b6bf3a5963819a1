// The paper's two linear programs. Errors are as for LinearProgram.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

struct ProgramAnswer {
  ProgramResult result;
  double bound = 0;  // With room for Clp's round-off.
};

// A variable for each state. The value is that of the greedy policy, without
// the discount.
struct ExactLpAnswer : ProgramAnswer {
  ExactAnswer policy;
};
absl::StatusOr<ExactLpAnswer> SolveExactLp(const Model& model,
                                           WorkLimit& work_limit);

// Generation that runs out of work limit returns the last weights.
struct ApproximateLpAnswer : ProgramAnswer {
  Greedy greedy;
};
absl::StatusOr<ApproximateLpAnswer> SolveApproximateLp(
    const Model& model, const ProgramSettings& settings, WorkLimit& work_limit);

}  // namespace punctual::scheduling
