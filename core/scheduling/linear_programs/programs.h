// The exact and the approximate linear program of Mostagir and Uhan. Errors are
// as for LinearProgram.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

struct ProgramAnswer {
  ProgramResult result;
  double bound = 0;  // A lower bound that allows for Clp's round-off.
};

// The exact program has a variable for each state. `policy` is its greedy
// policy, valued without the discount.
struct ExactLpAnswer : ProgramAnswer {
  ExactAnswer policy;
};
absl::StatusOr<ExactLpAnswer> SolveExactLp(const Model& model,
                                           WorkLimit& work_limit);

// The approximate program has a variable for each basis function. If the work
// limit stops constraint generation, the answer has the latest weights.
struct ApproximateLpAnswer : ProgramAnswer {
  Greedy greedy;
};
absl::StatusOr<ApproximateLpAnswer> SolveApproximateLp(
    const Model& model, const ProgramSettings& settings, WorkLimit& work_limit);

}  // namespace punctual::scheduling
