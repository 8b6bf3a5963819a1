// The approximate methods: heuristic policies with a lower bound.

#pragma once

#include "absl/status/status.h"
#include "core/scheduling/model/model.h"
#include "core/scheduling/phase_runner.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

// Finds a policy by an approximate method and computes a lower bound, then
// evaluates the policy on durations that played no part in finding it. The
// model must have at least one job. The caller sets `solution.termination`.
//
// Method::kApproximate selects the best of the other approximate methods by
// simulation, and skips those that are too slow. It takes a few seconds at
// most.
absl::Status Approximate(const Model& model, Method method, PhaseRunner& phases,
                         Solution& solution);

}  // namespace punctual::scheduling
