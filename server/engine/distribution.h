// Decodes a probability distribution.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/distribution/distribution.h"
#include "punctual/v1/distribution.pb.h"
#include "server/engine/task.h"

namespace punctual::server {

// Checks only what the core cannot see, which is whether fields are present.
// Adds the memory of the lists to `charge`.
absl::StatusOr<Distribution> DecodeDistribution(const v1::Distribution& message,
                                                const Task& task,
                                                MemoryCharge& charge,
                                                SolveContext& context);

}  // namespace punctual::server
