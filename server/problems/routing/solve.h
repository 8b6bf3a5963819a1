// Solves a routing request, and encodes its summary and tables.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

absl::StatusOr<Answer> SolveRouting(const Task& task, SolveContext& context);

}  // namespace punctual::server
