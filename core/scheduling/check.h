#pragma once

#include "absl/status/status.h"
#include "core/scheduling/model/model.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

// The most by which round-off may part two values or bounds of this model.
double RoundOffOf(const Model& model);

// INTERNAL if the bound passes a value that is exact, or if the policy is a
// fixed plan and does not cost that value. A priority list is a fixed plan
// where the mean durations decide its cost: if no duration is random, and on
// one machine without due dates. Of the model, only the laws and the start are
// used for that.
absl::Status CheckSolution(const Model& model, const Solution& solution);

}  // namespace punctual::scheduling
