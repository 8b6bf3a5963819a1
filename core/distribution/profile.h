#pragma once

#include <cstdint>

#include "core/base/steps.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual {

// What is known of a distribution on a grid without discretising it. This is
// enough to work out which part of it a problem needs.
struct Profile {
  // All the mass lies from `least` to `most` steps, except for tails below
  // 1e-16, which are moved to the nearer end. Neither end exceeds
  // kBeyondHorizon.
  Steps least = kBeyondHorizon;
  Steps most = 0;
  // An upper bound on the number of steps that have mass.
  int64_t cells = 0;
  // Whether the distribution has a continuous component.
  bool has_curves = false;
  // The mean before rounding, in the user's unit. It is at most kMaxMagnitude.
  double mean = 0;
  // Roughly the mean distance by which rounding moves a value, in that unit.
  double rounding_error = 0;
};

// Whether the rounding error is so large, relative to the mean, that the user
// should be warned of a coarse grid.
inline bool IsCoarse(double rounding_error, double mean) {
  return rounding_error > 0.05 * mean;
}

Profile ProfileOf(const Distribution& distribution, const Grid& grid);

}  // namespace punctual
