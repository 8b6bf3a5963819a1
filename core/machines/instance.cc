#include "core/machines/instance.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/status_macros.h"

namespace punctual::machines {

absl::StatusOr<Instance> Instance::Of(const Problem& problem) {
  Instance instance;
  instance.objective_ = problem.objective;
  std::vector<double> durations;
  double total = 0;
  for (const Job& job : problem.jobs) {
    instance.stride_ = job.durations.size();
    double longest = 0;
    for (const double duration : job.durations) {
      if (duration < kInfinity)
        longest = std::max(longest, durations.emplace_back(duration));
    }
    total += longest;
    instance.weights_.push_back(job.weight);
  }
  // Sums of work are then exact in a double, with room for halves.
  PUNCTUAL_ASSIGN_OR_RETURN(
      const ExactUnit work,
      ExactUnit::For(durations, total, "durations", 1e14));
  instance.is_rounded_ = work.is_rounded();
  for (const Job& job : problem.jobs) {
    int64_t least = INT64_MAX;
    for (const double duration : job.durations) {
      instance.works_.push_back(duration < kInfinity ? work.Count(duration)
                                                     : kIneligible);
      if (duration < kInfinity) least = std::min(least, instance.works_.back());
    }
    instance.min_works_.push_back(least);
  }
  const double fastest =
      problem.speeds.empty() ? 1 : std::ranges::max(problem.speeds);
  instance.times_per_work_.assign(problem.machine_count, 1);
  std::ranges::transform(problem.speeds, instance.times_per_work_.begin(),
                         [&](double speed) { return fastest / speed; });
  instance.max_time_per_work_ = std::ranges::max(instance.times_per_work_);
  instance.time_ = work.ratio() * Ratio{1, fastest};
  if (instance.is_weighted_completion())
    instance.unit_ = MakeWholeIfExact(instance.weights_);
  instance.unit_.ratio = instance.unit_.ratio * instance.time_;
  instance.unit_.is_whole &=
      std::ranges::all_of(instance.times_per_work_, [](double time_per_work) {
        return time_per_work == std::floor(time_per_work);
      });
  instance.order_.resize(problem.jobs.size());
  std::iota(instance.order_.begin(), instance.order_.end(), 0);
  instance.Sort();
  return instance;
}

void Instance::Sort() {
  std::ranges::stable_sort(order_, {}, [&](int job) {
    const auto work = static_cast<double>(MinWork(job));
    if (!is_weighted_completion()) return -work;
    return work > 0 ? -weight(job) / work : -kInfinity;
  });
}

Instance Instance::Rounded(int64_t step) const {
  Instance rounded = *this;
  for (std::vector<int64_t>* works : {&rounded.works_, &rounded.min_works_}) {
    for (int64_t& work : *works) work -= work == kIneligible ? 0 : work % step;
  }
  rounded.Sort();
  return rounded;
}

std::vector<Machine> Instance::PlanOf(const Assignment& assignment) const {
  std::vector<Machine> plan(machines());
  for (const int job : order_) plan[assignment[job]].jobs.push_back(job);
  for (int machine = 0; machine < machines(); ++machine) {
    auto& [jobs, completion_times] = plan[machine];
    if (!is_weighted_completion()) std::ranges::reverse(jobs);
    for (int64_t load = 0; const int job : jobs) {
      completion_times.push_back(
          time_(Time(machine, load += Work(job, machine))));
    }
  }
  return plan;
}

double Instance::CostOf(const Assignment& assignment) const {
  return CostOf(PlanOf(assignment));
}

double Instance::CostOf(std::span<const Machine> plan) const {
  double cost = 0;
  for (int machine = 0; machine < std::ssize(plan); ++machine) {
    for (int64_t load = 0; const int job : plan[machine].jobs) {
      const double end = Time(machine, load += Work(job, machine));
      cost = is_weighted_completion() ? cost + weight(job) * end
                                      : std::max(cost, end);
    }
  }
  return cost;
}

}  // namespace punctual::machines
