// The best known solution of a knapsack or job selection problem.

#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/gap.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// The best set of pieces so far, and its gap in whole units of value.
class Incumbent {
 public:
  // Starts with the empty set. The value of any plan must be below 2^52.
  Incumbent(std::span<const Piece> pieces, const Ratio& unit, double epsilon,
            SolveContext& context);

  // Keeps `taken`, which must be feasible, if it is better.
  void Offer(std::vector<int> taken);

  // Records a value if it is better, and returns whether it is. The caller
  // supplies the pieces later, with `SetTaken`.
  bool ImproveValue(int64_t value) {
    return gap_.Improve(static_cast<double>(-value));
  }
  void SetTaken(std::vector<int> taken) { taken_ = std::move(taken); }

  // Records a bound from a relaxation: no plan is worth more than `bound`.
  void RaiseBound(int64_t bound) {
    gap_.RaiseBound(static_cast<double>(-bound));
  }

  // Records that no plan is worth more than `bound`, except for any that
  // `search` left out.
  void ProveBySearch(const Enumeration& search, int64_t bound) {
    gap_.ProveBySearch(search, static_cast<double>(-bound));
  }

  int64_t value() const { return static_cast<int64_t>(-gap_.value()); }
  int64_t bound() const {
    return static_cast<int64_t>(std::fmin(-gap_.bound(), 0x1p60));
  }
  // The solve is finished once the bound is at most this value.
  int64_t goal() const { return static_cast<int64_t>(-gap_.cutoff()); }
  bool is_settled() const { return gap_.is_settled(); }

  const std::vector<int>& taken() const { return taken_; }
  const Gap& gap() const { return gap_; }

 private:
  std::span<const Piece> pieces_;
  Gap gap_;
  std::vector<int> taken_;
};

}  // namespace punctual::selection
