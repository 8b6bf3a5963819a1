// The effort that the steps of linear arrangement count against a WorkLimit.
// These counts steer the search, so a change to one may change answers: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::arrangement {

// Sifting: finding the imbalances, and trying one node at each position.
inline constexpr int64_t kEffortPerEdgeWeighed = 10;
inline constexpr int64_t kEffortPerPositionTried = 3;

// Bounding a state, by the size of the graph.
inline constexpr int64_t kEffortPerNodeBounded = 30;
inline constexpr int64_t kEffortPerEdgeBounded = 6;

}  // namespace punctual::arrangement
