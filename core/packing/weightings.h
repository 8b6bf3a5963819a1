#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/packing/patterns.h"

namespace punctual::packing {

// A weight for each kind of piece, such that what fits a bin weighs no more
// than `capacity`. The weight of any pieces over that bounds the bins that they
// take.
struct Weighting {
  std::vector<int64_t> weights;
  int64_t capacity = 1;

  // For so many pieces of each kind.
  int64_t Total(std::span<const int> counts) const;
  double Bins(std::span<const int> counts) const;
  int WholeBins(std::span<const int> counts) const;  // Rounded up.
};

Weighting BySize(const Stock& stock);

// Counts pieces in shares of 1 / `parts` of a bin (Fekete and Schepers). With 1
// and 2 they are the classic bounds from halves and from thirds.
Weighting ByShares(const Stock& stock, int parts);

// The best of those by more parts, and of those that ignore the smallest pieces
// and give a whole bin to each that leaves room only for them (Martello and
// Toth).
Weighting BestOtherWeighting(const Stock& stock);

}  // namespace punctual::packing
