#pragma once

#include <span>
#include <vector>

#include "core/selection/incumbent.h"

namespace punctual::selection {

// The linear relaxation of pieces whose limits ascend, and the price that it
// puts on weight before each piece. O(n log n).
class Prices {
 public:
  // It offers the pieces that it takes whole, and proves its bound.
  Prices(std::span<const Piece> pieces, Incumbent& incumbent);

  // The most that the pieces from `next` on can add to a state of this weight,
  // with room for round-off.
  double MostFrom(size_t next, int64_t weight) const {
    return rests_[next] - prices_[next] * static_cast<double>(weight);
  }

 private:
  std::vector<double> prices_;
  std::vector<double> rests_;
};

}  // namespace punctual::selection
