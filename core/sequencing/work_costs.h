// The effort that the steps of sequencing count against a WorkLimit. These
// counts steer the search, so a change to one may change answers: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::sequencing {

// Lawler's rule, and deriving precedences.
inline constexpr int64_t kEffortPerJobCompared = 5;
inline constexpr int64_t kEffortPerPairTested = 20;

// Decompositions. Splitting a part reads each job's sets of relatives, word by
// word.
inline constexpr int64_t kEffortPerJobSplit = 20;
inline constexpr int64_t kEffortPerWordSplit = 4;
inline constexpr int64_t kEffortPerFlowArcScanned = 3;

// The time-indexed bound. A regular cost never falls with time, so its least
// value in an interval is quick to find.
inline constexpr int64_t kEffortPerRegularArc = 10;
inline constexpr int64_t kEffortPerIrregularArc = 100;
inline constexpr int64_t kEffortPerTick = 5;
inline constexpr int64_t kEffortPerArcRelaxed = 2;
inline constexpr int64_t kEffortPerEliminationTest = 4;

// Expanding a state of the beam.
inline constexpr int64_t kEffortPerStateExpanded = 30;
inline constexpr int64_t kEffortPerJobScanned = 2;
inline constexpr int64_t kEffortPerReadyJob = 10;

}  // namespace punctual::sequencing
