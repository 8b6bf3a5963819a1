#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/gap.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// The best pieces so far, with their gap in whole units of value.
class Incumbent {
 public:
  // It starts with nothing taken. Values come to less than 2^52.
  Incumbent(std::span<const Piece> pieces, const Ratio& unit, double epsilon,
            SolveContext& context);

  // Keeps pieces that fit, if they are better.
  void Offer(std::vector<int> taken);

  // For a search that can name the pieces only later, with `SetTaken`.
  bool ImproveValue(int64_t value) {
    return gap_.Improve(static_cast<double>(-value));
  }
  void SetTaken(std::vector<int> taken) { taken_ = std::move(taken); }

  // Nothing is worth more than `bound`, which comes from a relaxation.
  void RaiseBound(int64_t bound) {
    gap_.RaiseBound(static_cast<double>(-bound));
  }

  // Nothing is worth more than `bound`, unless `search` has missed it.
  void ProveBySearch(const Enumeration& search, int64_t bound) {
    gap_.ProveBySearch(search, static_cast<double>(-bound));
  }

  int64_t value() const { return static_cast<int64_t>(-gap_.value()); }
  int64_t bound() const {
    return static_cast<int64_t>(std::fmin(-gap_.bound(), 0x1p60));
  }
  // A bound of this is good enough.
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
