// Bounds on the best value for unrounded time, and the refining of the grid.

#pragma once

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "server/engine/answer.h"
#include "server/engine/task.h"

namespace punctual::server {

using SolveTask =
    absl::FunctionRef<absl::StatusOr<Answer>(const Task&, SolveContext&)>;

// Solves the task, and then for its grid.interval or grid.tolerance. All the
// solves share the time limit and the memory of `settings`. Once there is an
// answer, a limit only ends the refining.
absl::StatusOr<Answer> SolveWithInterval(const Task& task,
                                         const SolveSettings& settings,
                                         SolveTask solve);

// For a codec whose problem has a feature that rules an interval out, since
// with it more time may do worse. An error if the task asks for one.
absl::Status RefuseInterval(const Task& task, std::string_view feature);

}  // namespace punctual::server
