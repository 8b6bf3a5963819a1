#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/insertion.h"
#include "core/sequencing/jobs.h"
#include "core/sequencing/time_bound.h"

namespace punctual::sequencing {

// Searches from the back, where costs that grow with time are settled first.
class JobGuide final : public sets::Guide, private sets::Expander {
 public:
  static constexpr size_t kMaxBytes = TimeBound::kMaxBytes + (size_t{8} << 20);

  JobGuide(const Jobs& jobs, const sets::Precedence& precedence,
           WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override;
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  sets::Expander* NextExpander() override { return this; }

 private:
  // What the jobs outside a set come to.
  struct Rest {
    double least_cost;
    double prices = 0;
    int ticks = 0;
  };

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

  void Tighten(sets::Incumbent& incumbent);
  void SetLeastCosts(const Windows& windows, sets::Incumbent& incumbent);
  Rest Survey(sets::SetView set);
  bool LosesNothingLast(int job, const sets::State& state) const;

  const sets::Precedence& precedence() const {
    return derived_ ? *derived_ : given_;
  }

  const Jobs& jobs_;
  const sets::Precedence& given_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  sets::Insertion<Jobs> insertion_;
  bool has_greedy_plan_ = false;
  bool is_tightened_ = false;
  std::optional<sets::Precedence> derived_;
  std::vector<double> least_costs_;
  bool tried_time_bound_ = false;
  std::unique_ptr<TimeBound> time_bound_;
  std::vector<int> ready_;
};

}  // namespace punctual::sequencing
