#pragma once

#include "absl/status/status.h"
#include "core/deadline/deadline.h"

namespace punctual::deadline {

// INTERNAL unless the order has each job once, its completion times add up, and
// what the jobs earn with its discounts is its value, within its bound. Those
// discounts come from f itself and not from the search's table.
absl::Status CheckSolution(const Problem& problem, const Solution& solution);

}  // namespace punctual::deadline
