#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/insertion.h"
#include "core/sequencing/jobs.h"
#include "core/sequencing/time_indexed_bound.h"

namespace punctual::sequencing {

// The heuristics, bounds and dominance rules for single-machine sequencing, as
// a guide to the search over feasible sets (core/feasible_sets/guide.h). The
// search builds orders from the back, where costs that grow with time are
// largest. A state's set thus holds the last jobs of the order, and the
// remaining jobs all go before them.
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
  // Totals over the remaining jobs of a state, from which its bound is made.
  struct RemainingJobs {
    double least_cost;  // The sum, or the maximum, of their `least_costs_`.
    double multipliers = 0;  // Their Lagrange multipliers in TimeIndexedBound.
    int ticks = 0;  // Their durations, in the time unit of TimeIndexedBound.
  };

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

  // Derives further precedences where it can, and narrows each job's window of
  // completion times by the precedences.
  void TightenWindows(sets::Incumbent& incumbent);
  void SetLeastCosts(const CompletionWindows& windows,
                     sets::Incumbent& incumbent);
  // Returns the totals over the jobs that are not in `set`, and fills
  // `ready_jobs_`.
  RemainingJobs ScanRemaining(sets::SetView set);
  // Whether `job` may be fixed as the last of the remaining jobs, because that
  // raises neither its own cost nor another job's (Elmaghraby). That holds if
  // costs never fall with time and the job has its least cost even there. For a
  // cumulative cost, it holds if the job's cost is not negative.
  bool IsDominantAsLast(int job, const sets::State& state) const;

  const sets::Precedence& precedence() const {
    return derived_precedence_ ? *derived_precedence_ : given_precedence_;
  }

  const Jobs& jobs_;
  const sets::Precedence& given_precedence_;
  WorkLimit& work_limit_;
  MemoryCharge charge_;
  sets::Insertion<Jobs> insertion_;
  bool has_greedy_plan_ = false;
  bool is_tightened_ = false;
  // The problem's precedences, plus arcs that some optimal order satisfies.
  std::optional<sets::Precedence> derived_precedence_;
  // The least that each job can cost within its window of completion times.
  std::vector<double> least_costs_;
  bool tried_time_indexed_bound_ = false;
  std::unique_ptr<TimeIndexedBound> time_indexed_bound_;
  // The remaining jobs that can go last among them, as no successor remains.
  std::vector<int> ready_jobs_;
};

}  // namespace punctual::sequencing
