// Decodes a StochasticScheduling message.

#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "core/scheduling/problem.h"
#include "server/engine/element_reader.h"

namespace punctual::server {

using SchedulingRequest = DecodedRequest<scheduling::Problem>;

// Checks what the core cannot see: names, and which fields are present.
absl::StatusOr<std::shared_ptr<const SchedulingRequest>> DecodeScheduling(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
