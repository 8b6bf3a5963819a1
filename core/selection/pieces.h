#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/gap.h"

namespace punctual::selection {

// Something to take or leave, in whole units. Those taken must weigh at most
// `limit` up to and including this one, which fits by itself. It is a job with
// its deadline, or copies of an item with the capacity.
struct Piece {
  int64_t weight = 0;
  int64_t value = 0;
  int64_t limit = 0;
};

// The best choice of pieces so far, and the best bound.
class Choice {
 public:
  // It starts with nothing taken. Values come to less than 2^52.
  Choice(std::span<const Piece> pieces, const Ratio& unit, double epsilon,
         SolveContext& context);

  // Keeps pieces that fit, if they are better.
  void Offer(std::vector<int> taken);

  // For a search that can name the pieces only later, with `Adopt`.
  bool Improve(int64_t value) {
    return gap_.Improve(static_cast<double>(-value));
  }
  void Adopt(std::vector<int> taken) { taken_ = std::move(taken); }

  // Nothing is worth more.
  void Prove(int64_t bound) { gap_.Prove(static_cast<double>(-bound)); }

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

// Whether `one` has more value for its weight.
inline bool IsDenser(const Piece& one, const Piece& other) {
  return __int128{one.value} * other.weight >
         __int128{other.value} * one.weight;
}

}  // namespace punctual::selection
