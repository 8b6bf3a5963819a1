// The bias of rounding to the nearest step at a deadline.
//
// Under that rounding, T whole steps stand for all times up to T + 1/2. A
// deadline of exactly T steps is thus met too often, by half of what one step
// adds to the chance. Unlike the rounding of the durations themselves, this
// does not average out along a trip.

#pragma once

#include <cmath>

#include "core/base/value_function.h"
#include "core/distribution/grid.h"
#include "core/distribution/profile.h"

namespace punctual {

// Whether a distribution has much of its mass between the grid's points.
inline bool IsOffGrid(const Profile& profile, const Grid& grid) {
  return profile.rounding_error > 0.1 * grid.step;
}

// About how far the bias moves values(steps), or 0 if that is under 1% of
// `scale`. `limit` is in the user's unit. It is a deadline, capacity or budget
// that was rounded down to `steps`, or else a demand or target that was rounded
// up.
inline double HalfStepBias(const ValueFunction& values, Steps steps,
                           double limit, bool is_demand, const Grid& grid,
                           double scale) {
  if (grid.rounding != Rounding::kNearest || steps == 0) return 0;
  const double limit_on_grid = steps + (is_demand ? -0.5 : 0.5);
  const double bias = std::abs((limit_on_grid - limit / grid.step) *
                               (values(steps) - values(steps - 1)));
  return bias > 0.01 * scale ? bias : 0;
}

}  // namespace punctual
