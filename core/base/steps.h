#pragma once

#include <cstdint>

namespace punctual {

// A whole number of grid steps. Time in the user's unit is always a double, and
// the build forbids converting one to the other implicitly.
using Steps = int32_t;

// The longest horizon of any problem.
inline constexpr Steps kMaxSteps = 10'000'000;

// Stands for any duration beyond kMaxSteps. The sum of two still fits in Steps.
inline constexpr Steps kBeyondHorizon = kMaxSteps + 1;

}  // namespace punctual
