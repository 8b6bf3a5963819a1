#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/answer.h"

namespace punctual::server {

// Solves a request on this thread. `settings` holds what the server allows; the
// request's options may ask for less.
absl::StatusOr<Answer> Solve(const v1::SolveRequest& request,
                             SolveSettings settings);

// Finds the value of the request's plan, within the same limits as Solve.
absl::StatusOr<v1::Evaluation> Evaluate(const v1::EvaluateRequest& request,
                                        SolveSettings settings);

}  // namespace punctual::server
