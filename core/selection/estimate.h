// Estimates the memory and work of the methods that use dominance lists.

#pragma once

#include <span>

#include "core/base/outcome.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// The upper estimate assumes that no state is pruned or trimmed. `set_up_bytes`
// is the memory that the problem needs besides the lists.
Estimate EstimateLists(std::span<const Piece> pieces, size_t set_up_bytes);

}  // namespace punctual::selection
