#pragma once

#include "core/base/steps.h"
#include "core/base/time_function.h"

namespace punctual {

// A time elapsed, in whole steps. As everywhere on a grid, a time within 1e-9
// of a step from it counts as that time, so it is not yet past a jump there.
struct TimeOnGrid {
  Steps steps = 0;
  double step = 1;

  double ValueOf(const TimeFunction& function) const {
    return function.is_constant() ? function.constant : Interpolate(function);
  }
  double Interpolate(const TimeFunction& function) const;
};

}  // namespace punctual
