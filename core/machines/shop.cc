#include "core/machines/shop.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/status_macros.h"

namespace punctual::machines {

absl::StatusOr<Shop> Shop::Of(const Problem& problem) {
  Shop shop;
  shop.objective_ = problem.objective;
  std::vector<double> durations;
  double total = 0;
  for (const Job& job : problem.jobs) {
    shop.stride_ = job.durations.size();
    double longest = 0;
    for (const double duration : job.durations) {
      if (duration < kInfinity)
        longest = std::max(longest, durations.emplace_back(duration));
    }
    total += longest;
    shop.weights_.push_back(job.weight);
  }
  // Sums of work are then exact in a double, with room for halves.
  PUNCTUAL_ASSIGN_OR_RETURN(
      const ExactUnit work,
      ExactUnit::For(durations, total, "durations", 1e14));
  shop.is_rounded_ = work.is_rounded();
  for (const Job& job : problem.jobs) {
    int64_t least = INT64_MAX;
    for (const double duration : job.durations) {
      shop.works_.push_back(duration < kInfinity ? work.Count(duration)
                                                 : kCannot);
      if (duration < kInfinity) least = std::min(least, shop.works_.back());
    }
    shop.least_works_.push_back(least);
  }
  const double fastest =
      problem.speeds.empty() ? 1 : std::ranges::max(problem.speeds);
  shop.paces_.assign(problem.machine_count, 1);
  std::ranges::transform(problem.speeds, shop.paces_.begin(),
                         [&](double speed) { return fastest / speed; });
  shop.slowest_ = std::ranges::max(shop.paces_);
  shop.time_ = work.ratio() * Ratio{1, fastest};
  if (shop.is_sum()) shop.unit_ = MakeWholeIfExact(shop.weights_);
  shop.unit_.ratio = shop.unit_.ratio * shop.time_;
  shop.unit_.is_whole &= std::ranges::all_of(
      shop.paces_, [](double pace) { return pace == std::floor(pace); });
  shop.order_.resize(problem.jobs.size());
  std::iota(shop.order_.begin(), shop.order_.end(), 0);
  shop.Sort();
  return shop;
}

void Shop::Sort() {
  std::ranges::stable_sort(order_, {}, [&](int job) {
    const auto work = static_cast<double>(LeastWork(job));
    if (!is_sum()) return -work;
    return work > 0 ? -weight(job) / work : -kInfinity;
  });
}

Shop Shop::Rounded(int64_t step) const {
  Shop rounded = *this;
  for (std::vector<int64_t>* works : {&rounded.works_, &rounded.least_works_}) {
    for (int64_t& work : *works) work -= work == kCannot ? 0 : work % step;
  }
  rounded.Sort();
  return rounded;
}

std::vector<Machine> Shop::PlanOf(const Assignment& assignment) const {
  std::vector<Machine> plan(machines());
  for (const int job : order_) plan[assignment[job]].jobs.push_back(job);
  for (int machine = 0; machine < machines(); ++machine) {
    auto& [jobs, completion_times] = plan[machine];
    if (!is_sum()) std::ranges::reverse(jobs);
    for (int64_t load = 0; const int job : jobs) {
      completion_times.push_back(
          time_(Time(machine, load += Work(job, machine))));
    }
  }
  return plan;
}

double Shop::CostOf(const Assignment& assignment) const {
  return CostOf(PlanOf(assignment));
}

double Shop::CostOf(std::span<const Machine> plan) const {
  double cost = 0;
  for (int machine = 0; machine < std::ssize(plan); ++machine) {
    for (int64_t load = 0; const int job : plan[machine].jobs) {
      const double end = Time(machine, load += Work(job, machine));
      cost = is_sum() ? cost + weight(job) * end : std::max(cost, end);
    }
  }
  return cost;
}

}  // namespace punctual::machines
