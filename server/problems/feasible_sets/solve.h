#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

// For any of the problems over feasible sets.
absl::StatusOr<Answer> SolveSets(const Task& task, SolveContext& context);

}  // namespace punctual::server
