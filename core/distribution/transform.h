// Distributions that are derived from others.

#pragma once

#include <cstddef>

#include "core/distribution/distribution.h"

namespace punctual {

// Multiplies a quantity by `factor`, which is above 0. A dense distribution
// counts in steps of `step`, so it becomes a discrete one, which suits any
// grid.
void Scale(Distribution& distribution, double factor, double step);

// The most memory that a copy of the distribution takes, scaled or not.
size_t BytesOfCopy(const Distribution& distribution);

}  // namespace punctual
