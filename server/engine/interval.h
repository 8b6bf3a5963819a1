// Serves grid.interval and grid.tolerance with the core's grid refinement.

#pragma once

#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

using SolveTask =
    absl::FunctionRef<absl::StatusOr<Answer>(const Task&, SolveContext&)>;

// Solves the task, and adds Summary.interval if the request asks for it. All
// the solves share the time limit and the memory of `settings`. Once there is
// an answer, a limit only ends the refinement.
absl::StatusOr<Answer> SolveWithInterval(const Task& task,
                                         const SolveSettings& settings,
                                         SolveTask solve);

// Returns an error if the task asks for an interval. Call it if the problem has
// a `feature` with which a longer duration may help, so that rounding up and
// down does not bound the optimum.
absl::Status RefuseInterval(const Task& task, std::string_view feature);

}  // namespace punctual::server
