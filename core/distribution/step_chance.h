// The chance that a duration takes at least one step.
//
// An action that is repeated until it takes a step is worth a sum divided by
// this chance. As 1 - Pr[0 steps] it would keep few digits, or none, where the
// duration is nearly always 0, so it is summed from the other outcomes.

#pragma once

#include "core/convolution/delayed_filter.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual {

// A smaller chance counts as 0, since dividing by it could overflow.
inline constexpr double kMinStepChance = 1e-50;

struct StepChance {
  // The chance, with a relative error of about 1e-15.
  double chance = 0;
  // The part of it that lies in the far tail of a continuous distribution, and
  // that the grid therefore puts on too early a step.
  double truncated = 0;

  bool IsNone() const { return chance < kMinStepChance; }

  // Whether the duration, given that it takes a step, is accurate to fewer than
  // six digits.
  bool IsImprecise() const {
    return chance > 0 && (IsNone() || truncated > 1e-6 * chance);
  }
};

StepChance StepChanceOf(const Distribution& distribution, const Grid& grid);

// A faster overload, given `taps`, the distribution on the grid. It takes O(1)
// unless most of the mass is at 0.
StepChance StepChanceOf(const Distribution& distribution, const Grid& grid,
                        const convolution::DelayedFilter& taps);

}  // namespace punctual
