#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

// For a stochastic knapsack or cover, or a target knapsack.
absl::StatusOr<Answer> SolveItems(const Task& task, SolveContext& context);

}  // namespace punctual::server
