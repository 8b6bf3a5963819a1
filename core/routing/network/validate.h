// The checks of a routing problem's input.

#pragma once

#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/base/steps.h"
#include "core/routing/problem.h"

namespace punctual::routing {

// Checks the whole problem, even past the time limit, and returns the steps of
// its deadline. Errors name fields as the API does.
absl::StatusOr<Steps> ValidateProblem(const Problem& problem,
                                      SolveContext& context);

// Checks a probability for which the least time is sought.
absl::Status CheckProbability(std::string_view field, double probability);

}  // namespace punctual::routing
