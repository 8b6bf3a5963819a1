#pragma once

#include <vector>

#include "core/feasible_sets/incumbent.h"
#include "core/packing/pattern_program.h"

namespace punctual::packing {

// Diving with limited discrepancy search: it fixes the patterns that the linear
// program uses whole, rounds one more up, and has the program solved for the
// rest. Where the rest needs too many bins, it backtracks and rounds up another
// pattern. Each round allows one more such discrepancy along a path.
//
// It finds plans, and proves nothing.
class Dive {
 public:
  Dive(const Stock& stock, PatternProgram& program, WorkLimit& work_limit);

  // Whether the program's demand is the whole stock.
  bool is_at_root() const { return path_.empty(); }
  int fixed_bins() const;
  int rounds() const { return rounds_; }

  // Both give the program its next demand. They return false if nothing is left
  // to try, or the work limit runs out.

  // From the program's solution.
  bool Descend(sets::Incumbent& incumbent);
  // The program's demand cannot be met in few enough bins.
  bool Backtrack(sets::Incumbent& incumbent);

 private:
  struct Node {
    // With the whole patterns taken out.
    std::vector<int> demand;
    Weighting weighting;
    std::vector<Pattern> whole;
    int bins = 0;  // Of those, and of all patterns above them.
    // To round up, from the most promising. The first `tried - 1` are not
    // rounded up anywhere below.
    std::vector<Pattern> candidates;
    int tried = 0;
    int discrepancies = 0;  // Along the path to the current candidate.
    bool has_descended = false;
    MemoryCharge charge;
  };

  bool IsTabu(const Pattern& pattern) const;
  // Offers the patterns on the path with first fit decreasing for the rest.
  bool Complete(const std::vector<int>& demand, sets::Incumbent& incumbent);

  const Stock& stock_;
  PatternProgram& program_;
  WorkLimit& work_limit_;
  std::vector<Node> path_;
  int rounds_ = 0;  // That are over. It is the limit on discrepancies too.
  bool has_met_limit_ = false;  // In this round.
};

}  // namespace punctual::packing
