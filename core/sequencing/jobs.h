// The jobs of a sequencing problem in the form that the solvers use.

#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/recurrence.h"
#include "core/sequencing/problem.h"

namespace punctual::sequencing {

// A job with a variant's changes applied. It points into the problem.
struct JobView {
  std::optional<double> duration;
  std::optional<double> weight;
  std::optional<double> due;
  const TimeFunction* cost_by_time = nullptr;
  std::optional<double> cost;
};
std::vector<JobView> ViewsOf(const Problem& problem, const Variant& variant);

// Finds a time unit in which the durations are integers and, if possible, the
// due dates too, which makes costs integers. It refuses durations that cannot
// be added exactly.
absl::StatusOr<ExactUnit> TimeUnitOf(const std::vector<JobView>& views,
                                     Objective objective,
                                     const sets::WorkState& state);

// The jobs that are not done, in ascending order.
std::vector<int> UnfinishedJobs(const Problem& problem);

// The unfinished jobs of one valid variant, and their recurrence. Times are in
// integer units and count from the start of the first of these jobs. A label's
// resource is the time at which its set starts.
//
// The maximum cumulative cost is modelled as the maximum lateness of jobs that
// are due at 0 and have their cost as their duration, which may therefore be
// negative.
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
    return {Combine(state.value, Cost(job, state.resource)),
            state.resource - durations_[job]};
  }
  CostUnit unit() const override { return unit_; }

  // The cost of `job` if it ends at time `end`.
  double Cost(int job, double end) const {
    if (objective_ == Objective::kWeightedTardiness ||
        objective_ == Objective::kWeightedCompletion) {
      return weights_[job] * std::max(end - dues_[job], 0.0);
    }
    if (objective_ == Objective::kWeightedLateJobs) {
      return end > dues_[job] ? weights_[job] : 0;
    }
    return curves_.empty() ? end - dues_[job]
                           : (*curves_[job])(ToUserTime(end));
  }

  // The least cost of `job` over the completion times in [earliest, latest].
  double LeastCost(int job, double earliest, double latest) const {
    return is_regular_ ? Cost(job, earliest)
                       : curves_[job]->MinBetween(ToUserTime(earliest),
                                                  ToUserTime(latest));
  }

  double Combine(double cost, double other) const {
    return is_sum() ? cost + other : std::max(cost, other);
  }

  Objective objective() const { return objective_; }
  bool is_sum() const { return is_sum_; }
  // Whether no job costs less by ending later.
  bool is_regular() const { return is_regular_; }
  bool is_rounded() const { return is_rounded_; }

  int size() const { return static_cast<int>(durations_.size()); }
  // The sum of the durations.
  double total() const { return total_; }
  std::span<const double> durations() const { return durations_; }
  double duration(int job) const { return durations_[job]; }
  double weight(int job) const { return weights_[job]; }
  double due(int job) const { return dues_[job]; }
  // Converts a time to the user's unit, counted from the user's time 0.
  double ToUserTime(double time) const { return time_(start_time_ + time); }

 private:
  void SetDues(const std::vector<JobView>& views, const ExactUnit& time);

  Objective objective_;
  bool is_sum_;
  bool is_regular_ = true;
  bool is_rounded_ = false;
  std::vector<double> durations_;
  std::vector<double> weights_;
  std::vector<double> dues_;
  // Empty unless the objective uses cost functions.
  std::vector<const TimeFunction*> curves_;
  double start_time_ = 0;  // When the first job starts.
  double total_ = 0;
  Ratio time_;  // Converts integer units of time to the user's.
  CostUnit unit_;
};

// The earliest and latest completion time of each job, given the work that must
// come before and after it.
struct CompletionWindows {
  // Assumes no precedences.
  explicit CompletionWindows(std::span<const double> durations);
  CompletionWindows(const sets::Precedence& precedence,
                    std::span<const double> durations);

  std::vector<double> earliest;
  std::vector<double> latest;
};

}  // namespace punctual::sequencing
