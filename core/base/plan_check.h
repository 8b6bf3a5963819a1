// The last check of a fixed plan before it leaves the core. Each problem costs
// the plan again from the user's own numbers, by code that shares nothing with
// its search, and compares the result with the outcome here.

#pragma once

#include <cstdint>
#include <string_view>

#include "absl/status/status.h"
#include "core/base/outcome.h"

namespace punctual {

enum class Sense : uint8_t { kMinimise, kMaximise };

// INTERNAL, for a plan that breaks a rule of its problem. `fault` completes
// "the plan ...".
absl::Status FaultyPlan(std::string_view fault);

// INTERNAL unless `value`, which the plan was found to have, is the outcome's
// value, the bound does not pass it, and an optimal outcome has no gap. Values
// may differ by a relative 1e-9, plus `tolerance` for rounded input or sums
// that cancel.
absl::Status CheckOutcome(const Outcome& outcome, double value, Sense sense,
                          double tolerance = 0);

}  // namespace punctual
