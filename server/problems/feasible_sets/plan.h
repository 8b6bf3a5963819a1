#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/problems/feasible_sets/request.h"

namespace punctual::server {

// What a plan costs in the problem, and then in each variant. An error is about
// "plan" or about the problem's field.
absl::StatusOr<std::vector<double>> CostsOfPlan(const v1::Plan& plan,
                                                const SetsRequest& request,
                                                SolveContext& context);

}  // namespace punctual::server
