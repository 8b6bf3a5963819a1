#pragma once

#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/scheduling/model/state.h"
#include "core/scheduling/problem.h"

namespace punctual::scheduling {

// Every objective in one form, with time in steps: a holding cost for each step
// by the unfinished jobs, and a cost for each job by when it ends. Weighted
// completion time is the tardiness of jobs that are due at 0, and the makespan
// a holding cost of 1.
class Costs {
 public:
  // `model_indices` gives each of the problem's jobs its own number here, or
  // kNoJob if it is done. No job can end after step `latest`.
  Costs(const Problem& problem, std::span<const int> model_indices,
        double latest);

  // Until this, the holding cost's table counts only in `EffectiveWeight` and
  // `max_holding_rate`. False if the meter stops it.
  [[nodiscard]] bool IndexTable(const Problem& problem,
                                std::span<const int> model_indices,
                                WorkMeter& meter);

  static size_t BytesFor(const Problem& problem);

  double HoldingRate(sets::SetView left) const {
    return has_holding_ ? SumOfRates(left) : 0;
  }

  // From `from` until the jobs in `order` have ended, which are all that are
  // left. `ends` goes by job.
  double CostOfRun(const State& from, std::span<const int> order,
                   std::span<const int64_t> ends) const;

  double CompletionCost(int job, double end) const {
    const double late = end - dues_[job];
    if (late <= 0) return 0;
    return counts_late_jobs_ ? weights_[job] : weights_[job] * late;
  }

  // Its expectation for a job with this law that starts then, and that has run
  // to this age if it has started.
  double ExpectedCostIfStarted(int job, const DiscreteDuration& distribution,
                               double start, Steps age = kUnstarted) const;

  // From this step on, each of these jobs is late or never will be. What they
  // cost then grows by `Slope` with each step, whatever is done.
  Steps Horizon(sets::SetView left) const;
  double Slope(sets::SetView left) const;

  // Per step of tardiness, or for being late. 0 if the job is never late.
  double weight(int job) const { return weights_[job]; }
  double due(int job) const { return dues_[job]; }
  bool counts_late_jobs() const { return counts_late_jobs_; }

  // Parts of the holding cost, and what it never passes.
  double own_rate(int job) const { return own_rates_[job]; }
  std::span<const double> rates_by_count() const { return by_count_; }
  double max_holding_rate() const { return max_holding_rate_; }

  // Roughly what a job adds to the cost of a step while all are unfinished.
  double EffectiveWeight(int job) const { return effective_weights_[job]; }

  // What a look at a state takes, in the terms of WorkLimit::Spend.
  int64_t effort() const { return effort_; }

 private:
  struct Pair {
    int job;
    int other;
    double rate;
  };

  void SetDues(const Problem& problem, std::span<const int> model_indices,
               double latest);
  void SetHolding(const Problem& problem, std::span<const int> model_indices);
  double SumOfRates(sets::SetView left) const;
  double RateInTable(sets::SetView left) const;

  bool counts_late_jobs_;
  bool has_holding_;
  std::vector<double> weights_;
  std::vector<double> dues_;
  std::vector<Steps> horizons_;
  std::vector<double> effective_weights_;

  std::vector<double> own_rates_;
  std::vector<Pair> pairs_;
  std::vector<double> by_count_;  // From 0 jobs on.
  absl::flat_hash_map<decltype(State::left), double> table_;
  double max_holding_rate_ = 0;
  int64_t effort_ = 0;
};

}  // namespace punctual::scheduling
