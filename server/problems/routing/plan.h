#pragma once

#include "absl/status/statusor.h"
#include "core/routing/evaluate.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/problems/routing/request.h"

namespace punctual::server {

// Checks that the edges exist and join up. Errors name fields within the plan.
absl::StatusOr<routing::Plan> DecodeRoutingPlan(const v1::Plan& message,
                                                const RoutingRequest& request,
                                                MemoryCharge& charge,
                                                SolveContext& context);

}  // namespace punctual::server
