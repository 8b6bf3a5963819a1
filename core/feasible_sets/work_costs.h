// The effort that the steps of the search over feasible sets count against a
// WorkLimit. These counts steer the search, so a change to one may change
// answers: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::sets {

// The beam.
inline constexpr int64_t kEffortPerStateGrouped = 10;
inline constexpr int64_t kEffortPerStateOffered = 10;
inline constexpr int64_t kEffortPerStateStored = 50;
inline constexpr int64_t kEffortPerStateSelected = 20;
inline constexpr int64_t kEffortPerStateRehashed = 10;
inline constexpr int64_t kEffortPerElementTried = 20;

// Complete layers, and the estimate for a state of one before it is built.
inline constexpr int64_t kEffortPerStateExtended = 4;
inline constexpr int64_t kEffortPerStateInserted = 15;
inline constexpr int64_t kEffortPerStateEstimated = 60;
inline constexpr int64_t kEffortPerElementEstimated = 4;

// The stored lattice.
inline constexpr int64_t kEffortPerLinkTried = 10;
inline constexpr int64_t kEffortPerLinkRelaxed = 10;

// Local search.
inline constexpr int64_t kEffortPerKick = 200;
inline constexpr int64_t kEffortPerElementKicked = 4;
inline constexpr int64_t kEffortPerPositionScanned = 4;
inline constexpr int64_t kEffortPerSwapStep = 2;

}  // namespace punctual::sets
