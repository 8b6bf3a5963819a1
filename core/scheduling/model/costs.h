// The cost structure of a Model.

#pragma once

#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/scheduling/model/state.h"
#include "core/scheduling/problem.h"

namespace punctual::scheduling {

// Expresses every objective in one form, with time in steps: a holding cost per
// step that depends on the set of unfinished jobs, plus a cost for each job
// that depends on its completion time. Weighted completion time is tardiness
// with due dates of 0, and the makespan is a constant holding rate.
class Costs {
 public:
  // `model_indices` maps each of the problem's jobs to its index in the model,
  // or to kNoJob if it is done. No job can end after step `latest`.
  Costs(const Problem& problem, std::span<const int> model_indices,
        double latest);

  // Indexes the holding cost's table. Until then, the table affects only
  // `EffectiveWeight` and `max_holding_rate`. Returns false if the meter stops
  // it.
  [[nodiscard]] bool IndexTable(const Problem& problem,
                                std::span<const int> model_indices,
                                WorkMeter& meter);

  static size_t BytesFor(const Problem& problem);

  // Returns the holding cost per step while the jobs in `left` are unfinished.
  double HoldingRate(sets::SetView left) const {
    return has_holding_ ? SumOfRates(left) : 0;
  }

  // Returns the cost from state `from` to the end of a simulated run. `order`
  // lists all unfinished jobs by completion, and `ends` is indexed by job.
  double CostOfRun(const State& from, std::span<const int> order,
                   std::span<const int64_t> ends) const;

  // Returns the job's own cost if it completes at step `end`.
  double CompletionCost(int job, double end) const {
    const double late = end - dues_[job];
    if (late <= 0) return 0;
    return counts_late_jobs_ ? weights_[job] : weights_[job] * late;
  }

  // Returns the expected CompletionCost of a job that starts at `start`. If the
  // job is running, the expectation is conditional on its `age`.
  double ExpectedCostIfStarted(int job, const DiscreteDuration& distribution,
                               double start, Steps age = kUnstarted) const;

  // Returns the horizon of a set of jobs: the step from which each of them is
  // either late or can never be. Beyond it, each step of delay adds `Slope` to
  // their cost under any policy.
  Steps Horizon(sets::SetView left) const;
  double Slope(sets::SetView left) const;

  // The job's cost per step of tardiness, or for being late. It is 0 if the job
  // can never be late.
  double weight(int job) const { return weights_[job]; }
  double due(int job) const { return dues_[job]; }
  bool counts_late_jobs() const { return counts_late_jobs_; }

  // The holding rate that the job causes alone while it is unfinished.
  double own_rate(int job) const { return own_rates_[job]; }
  // The part of the holding rate that depends on the number of unfinished jobs.
  std::span<const double> rates_by_count() const { return by_count_; }
  // An upper bound on HoldingRate.
  double max_holding_rate() const { return max_holding_rate_; }

  // The job's approximate share of the cost per step while all jobs are
  // unfinished. The index rule uses it as the job's weight.
  double EffectiveWeight(int job) const { return effective_weights_[job]; }

  // The effort of costing one state, in the units of WorkLimit::Spend.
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
  std::vector<Steps> horizons_;  // The Horizon of each job alone.
  std::vector<double> effective_weights_;

  std::vector<double> own_rates_;
  std::vector<Pair> pairs_;
  // The holding rate for 0, 1, 2, ... unfinished jobs.
  std::vector<double> by_count_;
  // The rate per step of each set that the holding cost's table lists.
  absl::flat_hash_map<decltype(State::left), double> table_;
  double max_holding_rate_ = 0;
  int64_t effort_ = 0;
};

}  // namespace punctual::scheduling
