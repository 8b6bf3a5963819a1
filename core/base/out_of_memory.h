// The error for a request that needs more memory than its budget allows.

#pragma once

#include <string>

#include "absl/status/status.h"

namespace punctual {

// Returns RESOURCE_EXHAUSTED. Its message is `shortfall`, which says what is
// needed and what the limit is, followed by remedies that suit any problem.
absl::Status OutOfMemoryError(const std::string& shortfall);

// Adds a larger grid.step to the remedies of an OutOfMemoryError, for a caller
// that knows that the problem has a grid. Any other status passes through.
absl::Status SuggestLargerStep(absl::Status status);

}  // namespace punctual
