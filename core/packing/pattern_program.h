#pragma once

#include <memory>
#include <set>
#include <span>
#include <vector>

#include "core/packing/pricer.h"
#include "core/packing/weightings.h"

class ClpSimplex;

namespace punctual::packing {

// The linear program of Gilmore and Gomory: the fewest bins if a pattern may be
// used a fraction of a time. It is solved by column generation, with the duals
// smoothed towards the best so far (Wentges).
//
// The duals become a weighting whose capacity is worked out exactly, so a bound
// never rests on the simplex method's accuracy.
class PatternProgram {
 public:
  enum class Step : uint8_t { kImproved, kSolved, kStopped };

  PatternProgram(const Stock& stock, WorkLimit& work_limit);
  ~PatternProgram();

  // Call it before Advance. The weighting holds for this demand.
  void SetDemand(std::vector<int> counts, Weighting weighting);
  const std::vector<int>& demand() const { return demand_; }

  // Solves it over the patterns so far, and adds some if that would help.
  Step Advance();

  // The best for the demand, and its bound. It may not hold for a greater one.
  const Weighting& weighting() const { return weighting_; }
  double least_bins() const { return least_bins_; }

  // The last solution. Its patterns may hold more than the demand.
  struct Use {
    const Pattern* pattern;  // Until the next Advance.
    double amount;
  };
  std::vector<Use> Solution() const;
  double bins() const { return bins_; }

 private:
  using Patterns = std::set<Pattern>;

  bool LoadDemand();
  // Those that are new. False if there is no memory.
  bool Add(std::vector<Pattern> patterns);
  bool SolveOverPatterns();
  void DropDearPatterns();
  // With `smoothing` of the best duals in the mix. False if stopped.
  bool Price(double smoothing, bool& is_cut);

  const Stock& stock_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  Pricer pricer_;
  std::unique_ptr<ClpSimplex> simplex_;
  Patterns patterns_;
  std::vector<Patterns::const_iterator> columns_;
  std::vector<int> demand_;
  bool is_demand_new_ = false;
  Weighting weighting_;
  double least_bins_ = 0;
  double bins_ = 0;
};

}  // namespace punctual::packing
