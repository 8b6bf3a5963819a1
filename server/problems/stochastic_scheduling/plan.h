// Decodes and encodes the policies of stochastic scheduling.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/policy.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

scheduling::Rollout DecodeRollout(const v1::Rollout& message);

// Decodes a SchedulingPolicy, or a sequence as a priority list. Adds the memory
// of the policy to `charge`.
absl::StatusOr<scheduling::Policy> DecodeSchedulingPlan(const v1::Plan& plan,
                                                        const Names& jobs,
                                                        MemoryCharge& charge,
                                                        SolveContext& context);

// Encodes a policy's dispatching rule and rollout, but not its rows.
v1::SchedulingPolicy EncodeRule(const scheduling::Policy& policy,
                                const Names& jobs);

void EncodeStage(const scheduling::Stage& stage, const Names& jobs,
                 v1::Stage& out);

}  // namespace punctual::server
