// Validation of a parallel machine problem.

#pragma once

#include "absl/status/status.h"
#include "core/machines/machines.h"

namespace punctual::machines {

// Errors follow core/base/errors.h.
absl::Status Validate(const Problem& problem);

// Whether Method::kRule applies: weighted completion time with equal weights.
bool HasRule(const Problem& problem);

}  // namespace punctual::machines
