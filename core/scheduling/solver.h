// Runs the method that a problem asks for, or chooses one.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/model/model.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

absl::StatusOr<Solution> SolveModel(const Model& model, SolveContext& context);

// Predicts the method and the cost of a solve, excluding the model's memory.
Forecast ForecastFor(const Model& model, const SolveContext& context);

}  // namespace punctual::scheduling
