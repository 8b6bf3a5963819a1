#pragma once

#include <array>

#include "core/feasible_sets/incumbent.h"
#include "core/packing/dive.h"
#include "core/packing/pattern_lp.h"

namespace punctual::packing {

// The cutting stock relaxation, which packs the pieces (see pieces.h) without
// regard to precedences. It gives lower bounds from dual feasible functions and
// the pattern LP. For problems without precedences it also gives plans.
class CuttingStock {
 public:
  // An upper bound on the memory of the LP's basis and its pricing knapsack.
  static constexpr size_t kMaxBytes = size_t{512} << 20;

  CuttingStock(const Pieces& pieces, WorkLimit& work_limit);

  // Offers the plan of first fit decreasing.
  void OfferFirstPlan(sets::Incumbent& incumbent) const;
  void RaiseBoundByDffs(sets::Incumbent& incumbent) const;

  // Spends about `effort`, in the units of WorkLimit::Spend, on column
  // generation and, if `dives`, on diving for plans.
  void Improve(int64_t effort, bool dives, sets::Incumbent& incumbent);

  // Finds plans and bounds with a few rounds of diving, for callers that run no
  // search afterwards.
  void PackWithoutSearch(sets::Incumbent& incumbent);

  int rounds_of_diving() const { return dive_.rounds(); }

  const ItemTypes& types() const { return types_; }

  // The dual feasible functions are the identity, the bounds from halves and
  // from thirds, and the best other one found so far.
  static constexpr size_t kDffCount = 4;
  const std::array<DualFeasibleFunction, kDffCount>& dffs() const {
    return dffs_;
  }

 private:
  const DualFeasibleFunction& BestDff() const;
  // If there are many sizes, rounds them up into groups and offers a plan from
  // the much smaller LP over the groups.
  void OfferGroupedPlan(sets::Incumbent& incumbent) const;
  // Runs one iteration of column generation or diving. Returns false once
  // nothing is left to try.
  bool Step(bool dives, sets::Incumbent& incumbent);

  const ItemTypes types_;
  WorkLimit& work_limit_;
  std::array<DualFeasibleFunction, kDffCount> dffs_;
  PatternLp lp_;
  Dive dive_;
  bool is_done_;  // Whether Step has nothing more to try.
  bool has_grouped_ = false;
};

}  // namespace punctual::packing
