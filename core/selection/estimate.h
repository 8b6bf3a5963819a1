// Estimates the memory and work of the methods that use dominance lists.

#pragma once

#include <span>

#include "core/base/outcome.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// The upper estimate assumes that no state is pruned or trimmed.
Estimate EstimateLists(std::span<const Piece> pieces, size_t set_up_bytes);

}  // namespace punctual::selection
