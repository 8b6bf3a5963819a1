// The linear relaxation of a selection of pieces (see pieces.h), and bounds
// from its dual.

#pragma once

#include <span>
#include <vector>

#include "core/selection/incumbent.h"

namespace punctual::selection {

// Solves the relaxation for pieces whose limits ascend, in O(n log n). The dual
// solution gives a price per unit of weight before each piece.
class LinearRelaxation {
 public:
  // Offers `incumbent` the pieces that the relaxation takes whole, and gives it
  // the relaxation's bound.
  LinearRelaxation(std::span<const Piece> pieces, Incumbent& incumbent);

  // Returns an upper bound, safe against round-off, on the value that the
  // pieces from `next` on can add to a state of this weight.
  double BoundFrom(size_t next, int64_t weight) const {
    return dual_values_[next] - prices_[next] * static_cast<double>(weight);
  }

 private:
  std::vector<double> prices_;
  std::vector<double> dual_values_;
};

}  // namespace punctual::selection
