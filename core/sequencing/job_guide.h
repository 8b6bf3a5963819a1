#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/insertion.h"
#include "core/sequencing/jobs.h"
#include "core/sequencing/time_indexed_bound.h"

namespace punctual::sequencing {

// The heuristics, bounds and dominance rules for single-machine sequencing. The
// search builds orders from the back, where costs that grow with time are
// largest.
class JobGuide final : public sets::Guide, private sets::Expander {
 public:
  static constexpr size_t kMaxBytes =
      TimeIndexedBound::kMaxBytes + (size_t{8} << 20);

  JobGuide(const Jobs& jobs, const sets::Precedence& precedence,
           WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override;
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  sets::Expander* NextExpander() override { return this; }

 private:
  // Totals over the jobs outside a set.
  struct RemainingJobs {
    double least_cost;
    double multipliers = 0;
    int ticks = 0;
  };

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

  void TightenWindows(sets::Incumbent& incumbent);
  void SetLeastCosts(const CompletionWindows& windows,
                     sets::Incumbent& incumbent);
  RemainingJobs ScanRemaining(sets::SetView set);
  bool IsDominantAsLast(int job, const sets::State& state) const;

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
  bool tried_time_indexed_bound_ = false;
  std::unique_ptr<TimeIndexedBound> time_indexed_bound_;
  std::vector<int> ready_;
};

}  // namespace punctual::sequencing
