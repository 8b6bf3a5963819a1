#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/base/buffer.h"
#include "core/packing/weightings.h"

class ClpSimplex;

namespace punctual::packing {

// The linear program of Gilmore and Gomory: the fewest bins if a pattern may be
// used a fraction of a time. It starts with a few patterns, and a knapsack over
// its prices finds the next.
//
// The prices become a weighting whose capacity is worked out exactly, so a
// bound never rests on the simplex method's accuracy.
class PatternProgram {
 public:
  enum class Step : uint8_t { kImproved, kSolved, kStopped };

  static constexpr int kMostKinds = 1000;

  PatternProgram(const Stock& stock, Allowance& allowance);
  ~PatternProgram();

  // Solves it over the patterns so far, and adds one if that would help.
  Step Advance();

  // From the last prices. It holds for no more than the demand.
  const Weighting& weighting() const { return weighting_; }

  // The last solution.
  double bins() const;
  const std::vector<Pattern>& patterns() const { return patterns_; }
  double UsesOf(size_t pattern) const;

  // At first it is the whole stock.
  void SetDemand(std::vector<int> counts);
  const std::vector<int>& demand() const { return demand_; }

 private:
  bool Add(Pattern pattern);
  bool SolveOverPatterns();
  // The heaviest pattern when sizes are in cells, or nothing if stopped.
  std::optional<Pattern> Heaviest(bool rounds_up, int64_t& weight);

  const Stock& stock_;
  Allowance& allowance_;
  MemoryCharge charge_;
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<Pattern> patterns_;
  std::vector<int> demand_;
  Weighting weighting_;
  // A larger capacity is cut into this many, and sizes are rounded: up for a
  // pattern that is sure to fit, down for a bound that is sure to hold.
  int64_t cells_;
  Buffer<double> heaviest_;  // By the lots considered, and the room.
};

}  // namespace punctual::packing
