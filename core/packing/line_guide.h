#pragma once

#include <array>
#include <memory>

#include "core/feasible_sets/guide.h"
#include "core/packing/cutting_stock.h"
#include "core/packing/loads.h"

namespace punctual::packing {

// Searches from the two ends of the line by turns, since either can be far the
// easier.
class LineGuide final : public sets::Guide {
 public:
  LineGuide(const Pieces& pieces, const sets::Precedence& precedence,
            WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override;
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  sets::Expander* NextExpander() override { return loads_[turn_].get(); }

 private:
  const Pieces& pieces_;
  const sets::Precedence& precedence_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  CuttingStock cutting_;
  bool dives_ = false;
  std::array<std::unique_ptr<Loads>, 2> loads_;  // By direction.
  size_t turn_ = 1;
};

}  // namespace punctual::packing
