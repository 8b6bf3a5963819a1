#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/incumbent.h"
#include "core/packing/pattern_program.h"

namespace punctual::packing {

// Bounds from packing the pieces with no regard to precedence, and where there
// is none, plans.
class Cutting {
 public:
  // At most, for the linear program's knapsack and its basis.
  static constexpr size_t kMostBytes = size_t{512} << 20;

  Cutting(const Pieces& pieces, Allowance& allowance);

  // By first fit decreasing.
  void OfferFirstPlan(sets::Incumbent& incumbent) const;
  void ProveFirstBound(sets::Incumbent& incumbent) const;

  // Works on the linear program. Once that is solved, and if it `dives`, it
  // fixes the patterns that are used whole, and solves it again for the rest.
  void Improve(int64_t effort, bool dives, sets::Incumbent& incumbent);

  const Stock& stock() const { return stock_; }

  // By size, by halves, by thirds, and the best other one so far.
  static constexpr size_t kWeightings = 4;
  const std::array<Weighting, kWeightings>& weightings() const {
    return weightings_;
  }

 private:
  // False once nothing is left.
  bool Dive(sets::Incumbent& incumbent);

  const Stock stock_;
  Allowance& allowance_;
  std::array<Weighting, kWeightings> weightings_;
  PatternProgram program_;
  std::vector<Pattern> fixed_;
  bool is_done_;
};

}  // namespace punctual::packing
