// A parallel machine problem, in the form on which the solvers work.

#pragma once

#include <span>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/base/gap.h"
#include "core/machines/machines.h"

namespace punctual::machines {

// The machine of each job.
using Assignment = std::vector<int>;

// A problem in whole units of work. A machine takes `time_per_work` for each
// unit, which is 1 on the fastest machine.
//
// In a schedule of minimum total completion time, the m longest jobs are last
// on the m machines, the next m come before them, and so on. These groups are
// called ranks, and each machine gets at most one job of each.
class Instance {
 public:
  // The Work of a job on a machine that cannot run it.
  static constexpr int64_t kIneligible = -1;

  // The problem must be valid. Durations that cannot be added exactly are an
  // error.
  static absl::StatusOr<Instance> Of(const Problem& problem);

  // Returns a copy with all work rounded down to multiples of `step`.
  Instance Rounded(int64_t step) const;

  int jobs() const { return static_cast<int>(order_.size()); }
  int machines() const { return static_cast<int>(times_per_work_.size()); }
  bool is_unrelated() const { return stride_ > 1; }
  bool is_identical() const {
    return !is_unrelated() && max_time_per_work_ == 1;
  }
  bool is_weighted_completion() const {
    return objective_ == Objective::kWeightedCompletion;
  }
  bool has_ranks() const {
    return objective_ == Objective::kCompletionThenMakespan;
  }

  int64_t Work(int job, int machine) const {
    return works_[job * stride_ + (stride_ > 1 ? machine : 0)];
  }
  int64_t MinWork(int job) const { return min_works_[job]; }
  double Time(int machine, int64_t work) const {
    return times_per_work_[machine] * static_cast<double>(work);
  }
  double time_per_work(int machine) const { return times_per_work_[machine]; }
  double max_time_per_work() const { return max_time_per_work_; }
  double weight(int job) const { return weights_[job]; }

  // The order in which jobs are assigned: longest first for a makespan, and by
  // Smith's rule for weighted completion time, where each machine also runs its
  // jobs in this order.
  const std::vector<int>& order() const { return order_; }

  const CostUnit& unit() const { return unit_; }
  bool is_rounded() const { return is_rounded_; }

  double CostOf(const Assignment& assignment) const;
  double CostOf(std::span<const Machine> plan) const;
  std::vector<Machine> PlanOf(const Assignment& assignment) const;

 private:
  void Sort();

  Objective objective_ = Objective::kMakespan;
  size_t stride_ = 1;  // The entries of `works_` for each job.
  std::vector<int64_t> works_;
  std::vector<int64_t> min_works_;
  std::vector<double> times_per_work_;
  double max_time_per_work_ = 1;
  std::vector<double> weights_;
  std::vector<int> order_;
  Ratio time_;  // Converts a Time to the user's unit.
  CostUnit unit_;
  bool is_rounded_ = false;
};

}  // namespace punctual::machines
