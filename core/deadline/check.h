// The final check of a solution (see core/base/plan_check.h).

#pragma once

#include "absl/status/status.h"
#include "core/deadline/deadline.h"

namespace punctual::deadline {

// Returns INTERNAL unless the order has each job once, the completion times
// match the durations, and the discounted values sum to the solution's value,
// which must be within its bound. The solution's discounts come from f itself
// and not from the search's table.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::deadline
