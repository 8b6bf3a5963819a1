// The problem of an uncertain deadline, in the form on which the solvers work.
// deadline.h defines it, and the discount f.

#pragma once

#include <optional>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/deadline/discount.h"
#include "core/deadline/work_costs.h"
#include "core/feasible_sets/recurrence.h"
#include "core/selection/weight_classes.h"

namespace punctual::deadline {

// The jobs that take time and can earn something, with durations in whole
// units. The other jobs go first if they take no time, and otherwise last. As a
// Recurrence, its cost is the negated value and its resource is a time.
//
// Beyond the horizon f counts as 0, since all jobs together would earn less
// than 1e-13 of what the best one does. Up to the horizon f is tabulated at
// intervals of one tick, which is one unit if the table is small enough.
class DiscountedJobs final : public sets::Recurrence {
 public:
  // The problem must be valid. Returns nullopt if the meter stops it.
  static std::optional<DiscountedJobs> Make(const Problem& problem,
                                            const Discount& discount,
                                            const ExactUnit& time,
                                            WorkMeter& meter);

  // Returns a copy with only the `count` densest jobs.
  DiscountedJobs Densest(int count) const;

  static size_t BytesFor(size_t jobs) {
    return 3 * sizeof(double) * MaxTicks(jobs) + 256 * jobs;
  }

  sets::Label Start() const override {
    return {-instant_value_, static_cast<double>(total_)};
  }
  sets::Label Prepend(const sets::State& state, sets::SetView /*set*/,
                      int job) const override {
    return {state.value -
                jobs_[job].value * At(static_cast<int64_t>(state.resource)),
            state.resource - duration(job)};
  }
  CostUnit unit() const override { return {{-1}, /*is_whole=*/false}; }

  // Returns f at `time`, or 0 beyond the horizon.
  double At(int64_t time) const {
    if (time > horizon_) return 0;
    return tick_ == 1 ? table_[time] : discount_(time_.Quantity(time));
  }
  int64_t lookup_effort() const {
    return tick_ == 1 ? kEffortPerTableLookup : discount_.effort();
  }

  // Returns an upper bound on f from `time` on.
  double UpperBoundFrom(int64_t time) const {
    return time > horizon_ ? 0 : table_[time / tick_];
  }

  // Returns an upper bound on what the job earns in the fluid relaxation, where
  // each unit of its work is paid when it is done.
  double FluidValue(int job, int64_t start) const {
    return jobs_[job].value / duration(job) *
           (Integral(start + jobs_[job].duration) - Integral(start));
  }

  // The last time, from `first` on, at which f is above `level`.
  int64_t LastAbove(int64_t first, double level) const;

  // The job's cost for sets::Insertion, interpolated linearly between ticks.
  double Cost(int job, double end) const;
  double duration(int job) const {
    return static_cast<double>(jobs_[job].duration);
  }
  int size() const { return static_cast<int>(jobs_.size()); }

  // The jobs by decreasing density, which is value per unit of duration.
  const std::vector<selection::SizedJob>& jobs() const { return jobs_; }
  // The value that the jobs of zero duration earn.
  double instant_value() const { return instant_value_; }
  double max_job_value() const { return max_job_value_; }
  // The shortest and the total duration, the horizon and the tick are all in
  // whole units of time.
  int64_t shortest() const { return shortest_; }
  int64_t total() const { return total_; }
  int64_t horizon() const { return horizon_; }
  int64_t tick() const { return tick_; }

  // Converts an order of these jobs into an order of all the problem's jobs.
  std::vector<int> FullOrder(std::span<const int> order) const;

 private:
  static size_t MaxTicks(size_t jobs) {
    return std::min<size_t>(16'384 + 256 * jobs, 1 << 19);
  }

  DiscountedJobs(const Discount& discount, const ExactUnit& time)
      : discount_(discount), time_(time) {}

  bool SortJobs(const Problem& problem, WorkMeter& meter);
  bool Tabulate(WorkMeter& meter);
  // The integral of the tabulated f up to `time`.
  double Integral(int64_t time) const;

  const Discount& discount_;
  const ExactUnit& time_;
  std::vector<selection::SizedJob> jobs_;
  // The problem's indices of `jobs_`, and of the jobs that go first and last.
  std::vector<int> numbers_;
  std::vector<int> first_;
  std::vector<int> last_;
  double instant_value_ = 0;
  double max_job_value_ = 0;
  int64_t shortest_ = 0;
  int64_t total_ = 0;
  int64_t horizon_ = 0;
  int64_t tick_ = 1;
  std::vector<double> table_;      // f at each tick.
  std::vector<long double> sums_;  // Prefix sums of `table_`.
};

}  // namespace punctual::deadline
