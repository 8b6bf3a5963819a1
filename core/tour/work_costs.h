// The effort that the steps of the search for a tour count against a WorkLimit.
// These counts steer the search, so a change to one may change answers: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::tour {

// Local search.
inline constexpr int64_t kEffortPerActiveNode = 40;
inline constexpr int64_t kEffortPerCandidateRanked = 10;
inline constexpr int64_t kEffortPerSegmentSwap = 12;
inline constexpr int64_t kEffortPerTwoOptMove = 10;
inline constexpr int64_t kEffortPerPrecedenceTest = 2;

// The tree bound: its lists of edges, and expanding a state.
inline constexpr int64_t kEffortPerEdgeListed = 5;
inline constexpr int64_t kEffortPerEdgeResorted = 8;
inline constexpr int64_t kEffortPerInsertionMove = 2;
inline constexpr int64_t kEffortPerEdgeSorted = 80;
inline constexpr int64_t kEffortPerEliminationTest = 8;
inline constexpr int64_t kEffortPerStateExpanded = 20;
inline constexpr int64_t kEffortPerEdgeFollowed = 3;

// A minimum arborescence.
inline constexpr int64_t kEffortPerNodeReset = 2;
inline constexpr int64_t kEffortPerComponent = 20;
inline constexpr int64_t kEffortPerMemberScanned = 6;
inline constexpr int64_t kEffortPerInnerEdgeSkipped = 2;

// The assignment relaxation, and symmetry breaking.
inline constexpr int64_t kEffortPerNodeRelaxed = 3;
inline constexpr int64_t kEffortPerNodeCompared = 5;

}  // namespace punctual::tour
