#pragma once

#include <vector>

#include "core/base/work_limit.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Twins are nodes that could change places in any path, as two stops at one
// address can. So they may as well keep their order. Returns arcs for that, as
// many as the work limit lets it find.
std::vector<sets::Arc> OrderTwins(const Path& path,
                                  const sets::Precedence& precedence,
                                  WorkLimit& work_limit);

}  // namespace punctual::tour
