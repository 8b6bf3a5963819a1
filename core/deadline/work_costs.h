// What the steps of scheduling against an uncertain deadline cost. The kEffort
// counts steer the search, so a change to one may change answers. The kNanos
// guesses only decide how often the clock is read. See core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::deadline {

// One evaluation of the discount function: by a table, by its piecewise linear
// part, and by each of its tails. A gamma tail costs more with the square root
// of its shape.
inline constexpr int64_t kEffortPerTableLookup = 2;
inline constexpr int64_t kEffortPerLinearPart = 20;
inline constexpr int64_t kEffortPerTail = 60;
inline constexpr int64_t kEffortPerGammaTail = 600;
inline constexpr int64_t kEffortPerGammaShapeRoot = 5;

// The time-indexed bound, and the beam search that it guides.
inline constexpr int64_t kEffortPerEndPriced = 2;
inline constexpr int64_t kEffortPerPathCell = 5;
inline constexpr int64_t kEffortPerPathArc = 2;
inline constexpr int64_t kEffortPerStateExpanded = 30;
inline constexpr int64_t kEffortPerJobScanned = 8;

// The approximation scheme. The end of a region is found by a bisection of
// about kProbesPerRegion steps.
inline constexpr int64_t kProbesPerRegion = 30;
inline constexpr int64_t kEffortPerProbe = 20;
inline constexpr int64_t kEffortPerJobClassified = 200;
inline constexpr int64_t kEffortPerBlockNode = 20;
inline constexpr int64_t kEffortPerBlockArc = 30;
inline constexpr int64_t kEffortPerClassOfArc = 2;

// Preparing the discount function and the jobs.
inline constexpr int64_t kNanosPerEntryPartitioned = 20;
inline constexpr int64_t kNanosPerBreakpoint = 30;
inline constexpr int64_t kNanosPerPieceFitted = 500;
inline constexpr int64_t kNanosPerJobPrepared = 50;

}  // namespace punctual::deadline
