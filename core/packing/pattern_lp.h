#pragma once

#include <optional>
#include <set>
#include <span>
#include <vector>

#include "core/packing/dual_feasible_functions.h"
#include "core/packing/pricer.h"
#include "core/simplex/simplex.h"

namespace punctual::packing {

// The pattern LP of Gilmore and Gomory, which minimises the bins when patterns
// may be used fractionally. It is solved by column generation, with the duals
// smoothed towards the best ones so far (Wentges).
//
// The duals are turned into a dual feasible function whose capacity is computed
// exactly, so a bound never depends on the accuracy of the simplex method.
class PatternLp {
 public:
  enum class Step : uint8_t { kImproved, kSolved, kStopped };

  PatternLp(const ItemTypes& types, WorkLimit& work_limit);

  // Call this before Advance. `dff` must be valid for the demand `counts`.
  void SetDemand(std::vector<int> counts, DualFeasibleFunction dff);
  const std::vector<int>& demand() const { return demand_; }

  // Runs one iteration: solves the restricted master problem, and prices new
  // patterns.
  Step Advance();

  // The best dual feasible function for the demand, and its bound. It may be
  // invalid for a greater demand.
  const DualFeasibleFunction& dff() const { return dff_; }
  double least_bins() const { return least_bins_; }

  // A pattern in the last LP solution. It may hold more pieces than are in
  // demand.
  struct Use {
    const Pattern* pattern;  // Valid until the next Advance.
    double amount;
  };
  std::vector<Use> Solution() const;
  // The objective value of the last LP solution.
  double bins() const { return bins_; }

 private:
  using Patterns = std::set<Pattern>;

  bool LoadDemand();
  // Adds the patterns that are new as columns. Returns false if the memory is
  // refused.
  bool Add(std::vector<Pattern> patterns);
  bool SolveRestrictedMaster();
  void DropCostlyColumns();
  // Prices at a mix of the current duals and, with weight `smoothing`, the best
  // ones. Returns false if the work limit runs out.
  bool Price(double smoothing, bool& is_truncated);

  const ItemTypes& types_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  Pricer pricer_;
  std::optional<Simplex> simplex_;
  Patterns patterns_;
  std::vector<Patterns::const_iterator> columns_;
  std::vector<int> demand_;
  bool is_demand_new_ = false;
  DualFeasibleFunction dff_;
  double least_bins_ = 0;
  double bins_ = 0;
};

}  // namespace punctual::packing
