#pragma once

#include "absl/status/status.h"
#include "core/scheduling/model/model.h"
#include "core/scheduling/phase_runner.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

// Finds a policy by a method that is not exact, and a bound. Then it values the
// policy on fresh durations. It leaves the termination alone, and the model has
// a job at least.
//
// kApproximate lets the other methods compete, as far as each is quick enough.
// It takes some seconds at most.
absl::Status Approximate(const Model& model, Method method, PhaseRunner& phases,
                         Solution& solution);

}  // namespace punctual::scheduling
