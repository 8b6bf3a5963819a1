#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

// For any of the problems with approximation schemes.
absl::StatusOr<Answer> SolveSchemes(const Task& task, SolveContext& context);

}  // namespace punctual::server
