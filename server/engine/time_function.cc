#include "server/engine/time_function.h"

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"

namespace punctual::server {

absl::StatusOr<TimeFunction> DecodeTimeFunction(double constant,
                                                bool has_points,
                                                const v1::TimeFunction& points,
                                                std::string_view points_field,
                                                MemoryCharge& charge) {
  if (!has_points) return TimeFunction{constant};
  PUNCTUAL_RETURN_IF_ERROR(
      Within(points_field, Require("times", !points.times().empty())));
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(
      sizeof(double) * (points.times_size() + points.values_size() + 4)));
  return TimeFunction{0,
                      {points.times().begin(), points.times().end()},
                      {points.values().begin(), points.values().end()}};
}

}  // namespace punctual::server
