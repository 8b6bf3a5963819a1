// Decodes a plan for a trip: a path or a RoutingPolicy.

#pragma once

#include "absl/status/statusor.h"
#include "core/routing/evaluate.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/problems/routing/request.h"

namespace punctual::server {

// Checks that the edges exist and are connected, and adds the memory of the
// plan to `charge`. The paths of errors are relative to the plan.
absl::StatusOr<routing::Plan> DecodeRoutingPlan(const v1::Plan& message,
                                                const RoutingRequest& request,
                                                MemoryCharge& charge,
                                                SolveContext& context);

}  // namespace punctual::server
