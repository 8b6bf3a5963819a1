#pragma once

#include "absl/status/status.h"
#include "core/machines/machines.h"

namespace punctual::machines {

// Errors follow core/base/errors.h.
absl::Status Validate(const Problem& problem);

// Whether it may ask for kRule.
bool HasRule(const Problem& problem);

}  // namespace punctual::machines
