// Distributions on the grid, straight from the definitions and Boost's
// distribution functions. It shares no code with core/distribution.

#pragma once

#include <vector>

#include "core/base/time_function.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::oracles {

// The probabilities of 0 ... `most` steps.
std::vector<double> GridLaw(const Distribution& distribution, const Grid& grid,
                            int most);

int HorizonOf(double horizon, const Grid& grid);
int StepsToReach(double demand, const Grid& grid);

double ValueAt(const TimeFunction& function, double elapsed);

}  // namespace punctual::oracles
