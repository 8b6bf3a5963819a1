#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/codec/answer.h"
#include "server/codec/task.h"

namespace punctual::server {

// For a stochastic knapsack or cover, or a target knapsack.
absl::StatusOr<Answer> SolveItems(const Task& task, SolveContext& context);

}  // namespace punctual::server
