#pragma once

#include <span>

#include "core/base/outcome.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// The most is that of lists that nothing prunes or thins.
Estimate EstimateLists(std::span<const Piece> pieces, size_t set_up_bytes);

}  // namespace punctual::selection
