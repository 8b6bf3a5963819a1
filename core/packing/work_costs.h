// The effort that the steps of bin packing and line balancing count against a
// WorkLimit. These counts steer the search, so a change to one may change
// answers: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::packing {

// Setting up a packing for another solver, or one of grouped sizes.
inline constexpr int64_t kEffortPerPieceSetUp = 2000;
inline constexpr int64_t kEffortPerPieceGrouped = 100;

// The simplex method on the pattern LP. Starting it costs as much as
// kPivotsPerStart pivots. A pivot also costs one unit for each
// kBasisEntriesPerEffort entries of a dense basis.
inline constexpr int64_t kEffortPerSimplexStart = 50'000;
inline constexpr int64_t kPivotsPerStart = 20;
inline constexpr int64_t kEffortPerPivotRow = 40;
inline constexpr int64_t kEffortPerPivotEntry = 2;
inline constexpr int64_t kBasisEntriesPerEffort = 8;

// Pricing patterns.
inline constexpr int64_t kEffortPerTableRow = 20;
inline constexpr int64_t kTableCellsPerEffort = 2;
inline constexpr int64_t kEffortPerBranchingStep = 4;

// Completing a dive by first fit decreasing.
inline constexpr int64_t kEffortPerTypeCompleted = 200;
inline constexpr int64_t kEffortPerPieceOffered = 20;

// Station loads: dominance and bounds for each pair of tasks, listing the
// candidates of a state, and enumerating its loads.
inline constexpr int64_t kEffortPerDominanceTest = 4;
inline constexpr int64_t kEffortPerFollowerBounded = 3;
inline constexpr int64_t kEffortPerStateExpanded = 20;
inline constexpr int64_t kEffortPerTaskListed = 5;
inline constexpr int64_t kEffortPerPartialLoad = 20;
inline constexpr int64_t kEffortPerCandidateScanned = 3;

}  // namespace punctual::packing
