#pragma once

#include <array>
#include <memory>

#include "core/feasible_sets/guide.h"
#include "core/packing/cutting_stock.h"
#include "core/packing/station_loads.h"

namespace punctual::packing {

// The heuristics and bounds for line balancing and bin packing, as a guide to
// the search over feasible sets (core/feasible_sets/guide.h). Under precedences
// the passes alternate between the two ends of the line, since either direction
// can be far easier than the other.
class LineGuide final : public sets::Guide {
 public:
  LineGuide(const Pieces& pieces, const sets::Precedence& precedence,
            WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override;
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  sets::Expander* NextExpander() override { return loads_[direction_].get(); }

 private:
  const Pieces& pieces_;
  const sets::Precedence& precedence_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  CuttingStock cutting_stock_;
  bool dives_ = false;  // Whether to dive for plans (see dive.h).
  // Indexed by direction.
  std::array<std::unique_ptr<StationLoads>, 2> loads_;
  size_t direction_ = 1;
};

}  // namespace punctual::packing
