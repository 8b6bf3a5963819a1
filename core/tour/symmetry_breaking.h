#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Symmetry breaking. Two nodes are interchangeable if they have the same
// lengths and precedences to and from all others, as two stops at one address
// do. Returns arcs that fix the order within each class of such nodes, as many
// as are found within the work limit.
std::vector<sets::Arc> SymmetryBreakingArcs(const Path& path,
                                            const sets::Precedence& precedence,
                                            WorkLimit& work_limit);

}  // namespace punctual::tour
