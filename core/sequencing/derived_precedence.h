#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// Applies dominance rules for weighted tardiness or weighted completion time.
// Returns arcs that imply `precedence` and that some optimal order satisfies.
//
// Job j may be fixed before k if every order with k first is no worse after one
// of three moves: swapping the two, moving k to just after j, or moving j to
// just before k. The gain of a move is piecewise linear in the start of k and
// the end of j, so its minimum lies at one of a few corners. This covers the
// theorems of Emmons and of Kanet. A move counts only if it breaks no arc known
// so far (Rostami, Creemers and Leus).
std::vector<sets::Arc> DerivePrecedence(const Jobs& jobs,
                                        const sets::Precedence& precedence,
                                        WorkLimit& work_limit);

}  // namespace punctual::sequencing
