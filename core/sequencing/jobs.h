#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/recurrence.h"
#include "core/sequencing/problem.h"

namespace punctual::sequencing {

// A job with a variant's changes. It points into the problem.
struct JobView {
  std::optional<double> duration;
  std::optional<double> weight;
  std::optional<double> due;
  const TimeFunction* cost_by_time = nullptr;
  std::optional<double> cost;
};
std::vector<JobView> ViewsOf(const Problem& problem, const Variant& variant);

// For the durations, and if it can for the due dates too, which makes costs
// whole. It refuses durations that cannot be added exactly.
absl::StatusOr<ExactUnit> TimeUnitOf(const std::vector<JobView>& views,
                                     Objective objective,
                                     const sets::Moment& state);

// Ascending.
std::vector<int> UnfinishedJobs(const Problem& problem);

// The unfinished jobs of one valid variant, in whole units of time from when
// the first starts, and their recurrence. The resource is the time at which a
// set starts.
//
// The cumulative cost is the maximum lateness of jobs that are due at 0 and
// take their cost as a duration, which may then be below 0.
class Jobs final : public sets::Recurrence {
 public:
  Jobs(const Problem& problem, const Variant& variant);

  // A late start can add so much to the cost of every order that their
  // differences pass for round-off. If so, this moves the due dates to leave
  // that part out, and returns it in the user's unit. Otherwise it returns 0.
  double RemoveLargeFixedCost();

  sets::Label Start() const override {
    return {is_sum() ? 0 : -kInfinity, total_};
  }
  sets::Label Prepend(const sets::State& state, sets::SetView /*set*/,
                      int job) const override {
    return {Join(state.value, Cost(job, state.resource)),
            state.resource - durations_[job]};
  }
  CostUnit unit() const override { return unit_; }

  // If it ends then.
  double Cost(int job, double end) const {
    if (objective_ == Objective::kWeightedTardiness ||
        objective_ == Objective::kWeightedCompletion) {
      return weights_[job] * std::max(end - dues_[job], 0.0);
    }
    if (objective_ == Objective::kWeightedLateJobs) {
      return end > dues_[job] ? weights_[job] : 0;
    }
    return curves_.empty() ? end - dues_[job] : (*curves_[job])(Clock(end));
  }

  // If it ends at any time between the two.
  double LeastCost(int job, double earliest, double latest) const {
    return is_regular_
               ? Cost(job, earliest)
               : curves_[job]->LeastBetween(Clock(earliest), Clock(latest));
  }

  double Join(double cost, double other) const {
    return is_sum() ? cost + other : std::max(cost, other);
  }

  Objective objective() const { return objective_; }
  bool is_sum() const { return is_sum_; }
  // Whether no job costs less by ending later.
  bool is_regular() const { return is_regular_; }
  bool is_rounded() const { return is_rounded_; }

  int size() const { return static_cast<int>(durations_.size()); }
  double total() const { return total_; }
  std::span<const double> durations() const { return durations_; }
  double duration(int job) const { return durations_[job]; }
  double weight(int job) const { return weights_[job]; }
  double due(int job) const { return dues_[job]; }
  // In the user's unit, and from time 0.
  double Clock(double time) const { return time_(opening_ + time); }

 private:
  void SetDues(const std::vector<JobView>& views, const ExactUnit& time);

  Objective objective_;
  bool is_sum_;
  bool is_regular_ = true;
  bool is_rounded_ = false;
  std::vector<double> durations_;
  std::vector<double> weights_;
  std::vector<double> dues_;
  std::vector<const TimeFunction*> curves_;  // If the objective has them.
  double opening_ = 0;                       // When the first job starts.
  double total_ = 0;
  Ratio time_;
  CostUnit unit_;
};

// When each job can end, by the work that has to come before and after it.
struct Windows {
  explicit Windows(std::span<const double> durations);  // With no precedence.
  Windows(const sets::Precedence& precedence,
          std::span<const double> durations);

  std::vector<double> earliest;
  std::vector<double> latest;
};

}  // namespace punctual::sequencing
