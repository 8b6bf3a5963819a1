// The effort that the steps of a dominance list count against a WorkLimit.
// These counts steer the search, so a change to one may change answers: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::lists {

// Merging the list with a shifted copy of itself, a block of states at a time.
inline constexpr int64_t kEffortPerBlockMerged = 20;
inline constexpr int64_t kEffortPerStateMerged = 4;

}  // namespace punctual::lists
