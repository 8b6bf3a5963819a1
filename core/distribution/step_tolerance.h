#pragma once

#include <algorithm>

namespace punctual {

// How far a time divided by the grid's step may lie from a whole number and
// still count as that number. Near the longest horizon, the round-off of the
// division alone exceeds 1e-9.
inline double StepTolerance(double quotient) {
  return std::max(1e-9, 4e-16 * quotient);
}

}  // namespace punctual
