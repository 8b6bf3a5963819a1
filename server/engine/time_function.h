// Decodes a quantity that may vary with time.

#pragma once

#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"
#include "core/base/time_function.h"
#include "punctual/v1/time_function.pb.h"

namespace punctual::server {

// Decodes a oneof of a constant and a function. If `has_points`, the result is
// `points`, and an error is about `points_field`. Adds the memory of the lists
// to `charge`.
absl::StatusOr<TimeFunction> DecodeTimeFunction(double constant,
                                                bool has_points,
                                                const v1::TimeFunction& points,
                                                std::string_view points_field,
                                                MemoryCharge& charge);

}  // namespace punctual::server
