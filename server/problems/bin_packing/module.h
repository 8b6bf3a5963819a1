// One-dimensional bin packing: the fewest bins that hold all the items.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kBinPackingModule;

}  // namespace punctual::server
