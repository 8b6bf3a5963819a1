// Checks besides that of a whole problem. Errors follow core/base/errors.h.

#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/scheduling/problem.h"

namespace punctual::scheduling {

// It can be cancelled, but goes on past the time limit.
absl::Status Validate(const Problem& problem, SolveContext& context);

// For an error about a field of this job. It adds the name too.
absl::Status WithinJob(const Problem& problem, int job, absl::Status status);

// For a valid problem. An error is about a field within the policy.
absl::Status Validate(const Policy& policy, const Problem& problem);

// A problem and a policy both have these.
absl::Status Validate(const Rollout& rollout);
absl::Status CheckDiscount(double discount);

}  // namespace punctual::scheduling
