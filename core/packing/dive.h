#pragma once

#include <vector>

#include "core/feasible_sets/incumbent.h"
#include "core/packing/pattern_lp.h"

namespace punctual::packing {

// A diving heuristic for bin packing, on the LP of pattern_lp.h, with limited
// discrepancy search. It fixes the integer part of the LP solution, rounds up
// one more pattern, and leaves the residual demand in the LP for the caller to
// solve. If that demand needs too many bins, it backtracks and rounds up
// another pattern. Each round allows one more such discrepancy along a path.
//
// Diving finds plans, but gives no bound.
class Dive {
 public:
  Dive(const ItemTypes& types, PatternLp& lp, WorkLimit& work_limit);

  // Whether the LP has the full demand.
  bool is_at_root() const { return path_.empty(); }
  int fixed_bins() const;
  int rounds() const { return rounds_; }

  // Descend and Backtrack set the LP's next demand. They return false if
  // nothing is left to try or the work limit runs out.

  // Branches on the LP's current solution.
  bool Descend(sets::Incumbent& incumbent);
  // Moves to the next candidate, for when the LP's demand cannot be met in few
  // enough bins.
  bool Backtrack(sets::Incumbent& incumbent);

 private:
  struct Node {
    // The residual demand after the `fixed` patterns.
    std::vector<int> demand;
    DualFeasibleFunction dff;  // Bounds the bins that `demand` needs.
    std::vector<Pattern> fixed;
    // The bins of `fixed` and of all patterns chosen at ancestors.
    int bins = 0;
    // The patterns to round up, the most promising first. The first `tried - 1`
    // are tabu in all descendants.
    std::vector<Pattern> candidates;
    int tried = 0;
    // The discrepancies on the path to the current candidate.
    int discrepancies = 0;
    bool has_descended = false;
    MemoryCharge charge;
  };

  bool IsTabu(const Pattern& pattern) const;
  // Offers the plan that consists of the patterns on the path and first fit
  // decreasing for `demand`.
  bool Complete(const std::vector<int>& demand, sets::Incumbent& incumbent);

  const ItemTypes& types_;
  PatternLp& lp_;
  WorkLimit& work_limit_;
  std::vector<Node> path_;
  // The completed rounds, which is also the limit on discrepancies.
  int rounds_ = 0;
  // Whether that limit has cut off a branch in this round.
  bool has_met_limit_ = false;
};

}  // namespace punctual::packing
