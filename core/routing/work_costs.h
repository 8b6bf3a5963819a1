// Guesses at the nanoseconds that the steps of routing take. They only decide
// how often a WorkMeter looks at the clock: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::routing {

// Building the network and the windows.
inline constexpr int64_t kNanosPerEdgeProfile = 100;
inline constexpr int64_t kNanosPerQueuePop = 100;
inline constexpr int64_t kNanosPerEdgeScan = 20;
inline constexpr int64_t kNanosPerArcAdded = 50;

// Scheduling and sweeping.
inline constexpr int64_t kNanosPerDepthFirstStep = 20;
inline constexpr int64_t kNanosPerWait = 20;
inline constexpr int64_t kNanosPerWakeUp = 50;
inline constexpr int64_t kNanosPerWaiter = 20;

// Maximising the chance of being on time. Convolutions count their own work.
inline constexpr int64_t kNanosPerComponentMember = 200;
inline constexpr int64_t kNanosPerPruningTest = 50;
inline constexpr int64_t kNanosPerQuantileBound = 300;
inline constexpr int64_t kNanosPerInactiveArc = 5;
inline constexpr int64_t kNanosPerRelaxation = 50;
inline constexpr int64_t kNanosPerCommit = 20;

// Minimising the expected cost.
inline constexpr int64_t kNanosPerArcPrepared = 50;
inline constexpr int64_t kNanosPerArcScored = 50;
inline constexpr int64_t kNanosPerStepScored = 5;
inline constexpr int64_t kNanosPerCostState = 10;
inline constexpr int64_t kNanosPerZeroTimeOption = 60;

// Fixed paths. An entry is an edge of a path, or a mass of its arrival time.
inline constexpr int64_t kNanosPerPathEdge = 50;
inline constexpr int64_t kNanosPerPathEntry = 10;

// Following a policy.
inline constexpr int64_t kNanosPerRunFollowed = 100;
inline constexpr int64_t kNanosPerRunTranslated = 200;
inline constexpr int64_t kNanosPerMove = 40;

}  // namespace punctual::routing
