#pragma once

#include <array>

#include "core/feasible_sets/incumbent.h"
#include "core/packing/dive.h"
#include "core/packing/pattern_program.h"

namespace punctual::packing {

// Bounds from packing the pieces with no regard to precedence, and where there
// is none, plans.
class CuttingStock {
 public:
  // At most, for the linear program's knapsack and its basis.
  static constexpr size_t kMaxBytes = size_t{512} << 20;

  CuttingStock(const Pieces& pieces, WorkLimit& work_limit);

  // By first fit decreasing.
  void OfferFirstPlan(sets::Incumbent& incumbent) const;
  void ProveFirstBound(sets::Incumbent& incumbent) const;

  // Works on the linear program, and then, if it `dives`, on rounding that.
  void Improve(int64_t effort, bool dives, sets::Incumbent& incumbent);

  // Does all of the above, with a few rounds of diving, for where no search
  // follows.
  void PackWithoutSearch(sets::Incumbent& incumbent);

  int rounds_of_diving() const { return dive_.rounds(); }

  const Stock& stock() const { return stock_; }

  // By size, by halves, by thirds, and the best other one so far.
  static constexpr size_t kWeightings = 4;
  const std::array<Weighting, kWeightings>& weightings() const {
    return weightings_;
  }

 private:
  const Weighting& BestWeighting() const;
  // With many sizes, from the far smaller program over groups of them.
  void OfferGroupedPlan(sets::Incumbent& incumbent) const;
  // False once nothing is left to try.
  bool Step(bool dives, sets::Incumbent& incumbent);

  const Stock stock_;
  WorkLimit& work_limit_;
  std::array<Weighting, kWeightings> weightings_;
  PatternProgram program_;
  Dive dive_;
  bool is_done_;  // Whether Step has nothing more to try.
  bool has_grouped_ = false;
};

}  // namespace punctual::packing
