#pragma once

#include <vector>

#include "core/base/allowance.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Twins are nodes that could change places in any path, as two stops at one
// address can. So they may as well keep their order. Returns arcs for that, as
// many as the allowance lets it find.
std::vector<sets::Arc> OrderTwins(const Path& path,
                                  const sets::Precedence& precedence,
                                  Allowance& allowance);

}  // namespace punctual::tour
