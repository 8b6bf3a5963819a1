// Guesses at the nanoseconds that the steps of an evaluation take. They only
// decide how often a WorkMeter looks at the clock: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::evaluation {

// Simulation.
inline constexpr int64_t kNanosPerWalk = 50;
inline constexpr int64_t kNanosPerMoveTaken = 1000;

// One time step of the exact evaluation. Convolutions count their own work.
inline constexpr int64_t kNanosPerFlow = 20;
inline constexpr int64_t kNanosPerStateMass = 10;

}  // namespace punctual::evaluation
