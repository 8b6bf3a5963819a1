#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// For weighted tardiness or completion time: arcs that include `precedence` and
// that some best order keeps to.
//
// Job j goes before k if any order with k first is no worse after one of three
// moves: a swap, k to just after j, or j to just before k. The gain of a move
// is piecewise linear in the start of k and the end of j, so it is least at one
// of a few corners. That covers the theorems of Emmons and of Kanet. A move
// counts only if it breaks no arc known so far (Rostami, Creemers and Leus).
std::vector<sets::Arc> DerivePrecedence(const Jobs& jobs,
                                        const sets::Precedence& precedence,
                                        WorkLimit& work_limit);

}  // namespace punctual::sequencing
