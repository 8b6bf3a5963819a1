// Dual feasible functions (DFFs), which give lower bounds for bin packing.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/packing/patterns.h"

namespace punctual::packing {

// A weight for each item type, such that the pieces in any one bin weigh at
// most `capacity` together. The total weight of some pieces divided by
// `capacity` is thus a lower bound on the bins that they need.
struct DualFeasibleFunction {
  std::vector<int64_t> weights;
  int64_t capacity = 1;

  // The total weight and the lower bound for counts[t] pieces of each type t.
  int64_t Total(std::span<const int> counts) const;
  double Bins(std::span<const int> counts) const;
  // Bins(), rounded up.
  int WholeBins(std::span<const int> counts) const;
};

// Weighs each piece by its size, which gives the continuous bound.
DualFeasibleFunction IdentityDff(const ItemTypes& types);

// Rounds sizes to multiples of 1 / `parts` of a bin (Fekete and Schepers). With
// 1 and 2 parts it gives the classic bounds from halves and from thirds.
DualFeasibleFunction FeketeSchepersDff(const ItemTypes& types, int parts);

// Returns the best among the functions of Fekete and Schepers with 3 or more
// parts, and those of Martello and Toth, which ignore small pieces and count a
// whole bin for each piece that leaves room only for those.
DualFeasibleFunction BestOtherDff(const ItemTypes& types);

}  // namespace punctual::packing
