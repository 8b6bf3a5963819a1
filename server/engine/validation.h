// What is checked before a request reaches the module of its problem: that this
// server knows every field and enum value in it, and that the problem has a use
// for the grid, the tables and the simulation that it asks for. The module then
// checks names and which fields are present, and the core checks values.

#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/problem_module.h"

namespace punctual::server {

// `problems` must not be empty. If a check succeeds, the list has a module for
// the request's problem.
absl::Status CheckRequest(ProblemList problems, const v1::SolveRequest& request,
                          SolveContext& context);
absl::Status CheckRequest(ProblemList problems,
                          const v1::EvaluateRequest& request,
                          SolveContext& context);
absl::Status CheckRequest(ProblemList problems,
                          const v1::BacktestRequest& request,
                          SolveContext& context);

}  // namespace punctual::server
