// What is checked before a request reaches the codec of its problem: that this
// server knows every field and enum value in it, and that the problem has a use
// for the grid, the tables and the simulation that it asks for. A codec then
// checks names and which fields are present, and the core checks values.

#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"

namespace punctual::server {

absl::Status CheckRequest(const v1::SolveRequest& request,
                          SolveContext& context);
absl::Status CheckRequest(const v1::EvaluateRequest& request,
                          SolveContext& context);

}  // namespace punctual::server
