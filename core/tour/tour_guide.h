#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/feasible_sets/guide.h"
#include "core/tour/exchanges.h"
#include "core/tour/tree_bound.h"

namespace punctual::tour {

// Under precedence it searches from the two ends by turns, since either can be
// far the easier.
class TourGuide final : public sets::Guide {
 public:
  TourGuide(const Path& path, const sets::Precedence& precedence,
            bool takes_turns, WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    exchanges_.Run(effort, incumbent);
  }
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  bool has_costly_bounds() const override { return true; }
  sets::Expander* NextExpander() override { return bounds_[turn_].get(); }

 private:
  void AddTwins();

  const Path& path_;
  const sets::Precedence& precedence_;
  const bool takes_turns_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  Exchanges exchanges_;
  bool sought_twins_ = false;
  std::optional<sets::Precedence> with_twins_;
  std::array<std::unique_ptr<TreeBound>, 2> bounds_;  // By direction.
  size_t turn_ = 1;
};

}  // namespace punctual::tour
