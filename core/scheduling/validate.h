// Internal validation of problems and policies. Errors follow
// core/base/errors.h.

#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/scheduling/problem.h"

namespace punctual::scheduling {

// Validates a problem. It can be cancelled, but ignores the time limit.
absl::Status Validate(const Problem& problem, SolveContext& context);

// Adds the job's field path and name to an error about one of its fields.
absl::Status WithinJob(const Problem& problem, int job, absl::Status status);

// Validates a policy for a valid problem. The field path of an error is
// relative to the policy.
absl::Status Validate(const Policy& policy, const Problem& problem);

// These functions check fields that occur in both a problem and a policy.
absl::Status Validate(const Rollout& rollout);
absl::Status CheckDiscount(double discount);

}  // namespace punctual::scheduling
