// The effort that the steps of knapsack and job selection count against a
// WorkLimit. These counts steer the search, so a change to one may change
// answers: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::selection {

// The bound on the number of copies, and the expanding core.
inline constexpr int64_t kEffortPerPieceRelaxed = 60;
inline constexpr int64_t kEffortPerPieceRuledOut = 10;

// Enumerating prefix sets.
inline constexpr int64_t kEffortPerPrefixSet = 20;
inline constexpr int64_t kEffortPerClassTried = 2;

}  // namespace punctual::selection
