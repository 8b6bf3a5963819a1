#include "core/selection/estimate.h"

#include <algorithm>

#include "core/lists/dominance_list.h"

namespace punctual::selection {

Estimate EstimateLists(std::span<const Piece> pieces, size_t set_up_bytes) {
  double longest = 1;
  double states = 0;
  for (const Piece& piece : pieces) {
    // The core's states may weigh twice the capacity.
    states += longest =
        std::min(2 * longest, 2 * static_cast<double>(piece.limit) + 1);
  }
  const double bytes =
      5 * (longest + 16) * sizeof(lists::DominanceList::State) + states;
  return {set_up_bytes, set_up_bytes + ClampBytes(bytes),
          static_cast<int64_t>(ClampBytes(2 * states))};
}

}  // namespace punctual::selection
