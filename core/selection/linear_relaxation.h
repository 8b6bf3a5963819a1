#pragma once

#include <span>
#include <vector>

#include "core/selection/incumbent.h"

namespace punctual::selection {

// The linear relaxation of pieces whose limits ascend, and the price that it
// puts on weight before each piece. O(n log n).
class LinearRelaxation {
 public:
  // It offers the pieces that it takes whole, and proves its bound.
  LinearRelaxation(std::span<const Piece> pieces, Incumbent& incumbent);

  // The most that the pieces from `next` on can add to a state of this weight,
  // with room for round-off.
  double BoundFrom(size_t next, int64_t weight) const {
    return dual_values_[next] - prices_[next] * static_cast<double>(weight);
  }

 private:
  std::vector<double> prices_;
  std::vector<double> dual_values_;
};

}  // namespace punctual::selection
