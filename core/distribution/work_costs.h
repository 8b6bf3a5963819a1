// Guesses at the nanoseconds that the steps of discretising a distribution
// take. They only decide how often a WorkMeter looks at the clock: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual {

// A cell of any distribution, and the further work for a cell of a continuous
// one. That guess is for a gamma distribution, the slowest to evaluate.
inline constexpr int64_t kNanosPerGridCell = 10;
inline constexpr int64_t kNanosPerCurveCell = 100;

// One term of the expected share of a task that is completed.
inline constexpr int64_t kNanosPerCompletionTerm = 100;

}  // namespace punctual
