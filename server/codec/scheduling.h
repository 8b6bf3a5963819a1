#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/codec/answer.h"
#include "server/codec/task.h"

namespace punctual::server {

absl::StatusOr<Answer> SolveScheduling(const Task& task, SolveContext& context);

}  // namespace punctual::server
