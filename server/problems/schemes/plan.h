#pragma once

#include "absl/status/statusor.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/problems/schemes/request.h"

namespace punctual::server {

// An error is about "plan" or about the problem's field.
absl::StatusOr<double> ValueOfPlan(const v1::Plan& plan,
                                   const SchemesRequest& request,
                                   SolveContext& context);

}  // namespace punctual::server
