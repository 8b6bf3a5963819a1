#pragma once

#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"
#include "core/base/time_function.h"
#include "punctual/v1/time_function.pb.h"

namespace punctual::server {

// For a oneof of a constant and a function: `points` counts if `has_points`,
// and an error is then about `points_field`. Adds the memory of the lists to
// `charge`.
absl::StatusOr<TimeFunction> DecodeTimeFunction(double constant,
                                                bool has_points,
                                                const v1::TimeFunction& points,
                                                std::string_view points_field,
                                                MemoryCharge& charge);

}  // namespace punctual::server
