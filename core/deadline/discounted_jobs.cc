#include "core/deadline/discounted_jobs.h"

#include <algorithm>

#include "core/base/cap.h"
#include "core/deadline/work_costs.h"

namespace punctual::deadline {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxTableEffort, "deadline.table_effort", 40'000'000, 200);

}  // namespace

std::optional<DiscountedJobs> DiscountedJobs::Make(const Problem& problem,
                                                   const Discount& discount,
                                                   const ExactUnit& time,
                                                   WorkMeter& meter) {
  DiscountedJobs instance(discount, time);
  if (!instance.SortJobs(problem, meter) || !instance.Tabulate(meter))
    return std::nullopt;
  return instance;
}

bool DiscountedJobs::SortJobs(const Problem& problem, WorkMeter& meter) {
  std::vector<selection::SizedJob> all;
  double value = 0;
  for (int index = 0; const Job& job : problem.jobs) {
    if (!meter.Spend(kNanosPerJobPrepared + discount_.effort())) return false;
    const int64_t duration = time_.Count(job.duration);
    all.push_back({duration, job.value});
    const double alone = job.value * discount_(time_.Quantity(duration));
    if (duration == 0) {
      instant_value_ += alone;
      first_.push_back(index);
    } else if (alone > 0) {
      max_job_value_ = std::max(max_job_value_, alone);
      shortest_ = numbers_.empty() ? duration : std::min(shortest_, duration);
      total_ += duration;
      value += job.value;
      numbers_.push_back(index);
    } else {
      last_.push_back(index);
    }
    ++index;
  }
  std::ranges::stable_sort(numbers_, {}, [&](int job) {
    return -all[job].value / static_cast<double>(all[job].duration);
  });
  for (const int job : numbers_) jobs_.push_back(all[job]);
  horizon_ = total_;
  if (value > 0)
    horizon_ = LastAbove(shortest_, 1e-13 * max_job_value_ / value);
  return true;
}

DiscountedJobs DiscountedJobs::Densest(int count) const {
  DiscountedJobs part = *this;
  for (const auto& job : std::span(jobs_).subspan(count)) {
    part.total_ -= job.duration;
  }
  part.jobs_.resize(count);
  part.numbers_.resize(count);
  part.horizon_ = std::min(horizon_, part.total_);
  return part;
}

int64_t DiscountedJobs::LastAbove(int64_t first, double level) const {
  for (int64_t last = horizon_; first < last;) {
    const int64_t middle = last - (last - first) / 2;
    if (discount_(time_.Quantity(middle)) > level) {
      first = middle;
    } else {
      last = middle - 1;
    }
  }
  return first;
}

bool DiscountedJobs::Tabulate(WorkMeter& meter) {
  const int64_t ticks =
      std::min(horizon_ + 1, static_cast<int64_t>(MaxTicks(jobs_.size())));
  const int64_t most =
      kMaxTableEffort.Clamp(ticks * discount_.effort()) / discount_.effort();
  tick_ = horizon_ / std::max<int64_t>(most, 1) + 1;
  table_.resize(horizon_ / tick_ + 2);
  for (int64_t tick = 0; double& entry : table_)
    entry = time_.Quantity(tick_ * tick++);
  if (!discount_.Apply(table_, meter)) return false;
  sums_.reserve(table_.size());
  for (long double sum = 0; const double entry : table_) {
    sums_.push_back(sum);
    sum += entry;
  }
  return true;
}

// Returns the sum of UpperBoundFrom over the times from 0 to `time`.
double DiscountedJobs::Integral(int64_t time) const {
  time = std::min(time, horizon_);
  return static_cast<double>(sums_[time / tick_] * tick_ +
                             table_[time / tick_] *
                                 static_cast<long double>(time % tick_ + 1));
}

double DiscountedJobs::Cost(int job, double end) const {
  if (end > static_cast<double>(horizon_)) return 0;
  if (tick_ == 1) return -jobs_[job].value * table_[static_cast<size_t>(end)];
  const double ticks = end / static_cast<double>(tick_);
  const auto before = static_cast<size_t>(ticks);
  return -jobs_[job].value *
         (table_[before] + (ticks - static_cast<double>(before)) *
                               (table_[before + 1] - table_[before]));
}

std::vector<int> DiscountedJobs::FullOrder(std::span<const int> order) const {
  std::vector<int> whole = first_;
  for (const int job : order) whole.push_back(numbers_[job]);
  whole.insert(whole.end(), last_.begin(), last_.end());
  return whole;
}

}  // namespace punctual::deadline
