#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/feasible_sets/guide.h"
#include "core/tour/tour_local_search.h"
#include "core/tour/tree_bound.h"

namespace punctual::tour {

// The heuristics and bounds for tours, as a guide to the search over feasible
// sets (core/feasible_sets/guide.h). If `alternates`, the passes start from the
// two ends in turn, since under precedences either direction can be far easier
// than the other.
class TourGuide final : public sets::Guide {
 public:
  TourGuide(const Path& path, const sets::Precedence& precedence,
            bool alternates, WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    local_search_.Run(effort, incumbent);
  }
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  bool has_costly_bounds() const override { return true; }
  sets::Expander* NextExpander() override { return bounds_[direction_].get(); }

 private:
  void BreakSymmetry();

  const Path& path_;
  const sets::Precedence& precedence_;
  const bool alternates_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  TourLocalSearch local_search_;
  bool tried_symmetry_breaking_ = false;
  // `precedence_`, plus the arcs that break symmetry.
  std::optional<sets::Precedence> tightened_precedence_;
  // Indexed by direction.
  std::array<std::unique_ptr<TreeBound>, 2> bounds_;
  size_t direction_ = 1;
};

}  // namespace punctual::tour
