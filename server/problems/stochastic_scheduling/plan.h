// Policies of stochastic scheduling, both ways.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/policy.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

scheduling::Rollout DecodeRollout(const v1::Rollout& message);

// A sequence is a priority list. Adds its memory to `charge`.
absl::StatusOr<scheduling::Policy> DecodeSchedulingPlan(const v1::Plan& plan,
                                                        const Names& jobs,
                                                        MemoryCharge& charge,
                                                        SolveContext& context);

// The rule and its rollout.
v1::SchedulingPolicy EncodeRule(const scheduling::Policy& policy,
                                const Names& jobs);

void EncodeStage(const scheduling::Stage& stage, const Names& jobs,
                 v1::Stage& out);

}  // namespace punctual::server
