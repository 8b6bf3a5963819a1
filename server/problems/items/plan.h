#pragma once

#include "absl/status/statusor.h"
#include "core/knapsack/evaluate.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/problems/items/request.h"

namespace punctual::server {

// Errors name fields within the plan.
absl::StatusOr<knapsack::Plan> DecodeItemPlan(const v1::Plan& message,
                                              const ItemRequest& request,
                                              MemoryCharge& charge,
                                              SolveContext& context);

}  // namespace punctual::server
