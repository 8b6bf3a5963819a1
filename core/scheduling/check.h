// The final check of a solution (see core/base/plan_check.h).

#pragma once

#include "absl/status/status.h"
#include "core/scheduling/model/model.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

// Returns the most by which round-off can separate two values or bounds of this
// model.
double RoundOffOf(const Model& model);

// Returns INTERNAL if the bound exceeds an exact value, or if the policy is a
// fixed plan whose recomputed cost differs from that value. A priority list is
// a fixed plan when the mean durations determine its cost: if no duration is
// random, or on one machine without due dates. The cost is recomputed from the
// problem and from the model's distributions and start state, not its Costs.
absl::Status CheckSolution(const Model& model, const Solution& solution);

}  // namespace punctual::scheduling
