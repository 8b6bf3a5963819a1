#include "tests/oracles/scheduling.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tests/oracles/grid_law.h"

namespace punctual::oracles {

SchedulingOracle::SchedulingOracle(const scheduling::Problem& problem, int most,
                                   Rule rule, double discount)
    : problem_(problem),
      rule_(std::move(rule)),
      discount_(discount),
      start_(problem.jobs.size(), kWaiting),
      start_time_(HorizonOf(problem.state.time, problem.grid)) {
  for (const scheduling::Job& job : problem.jobs) {
    laws_.push_back(GridLaw(job.duration, problem.grid, most));
  }
  for (const int job : problem.state.done) start_[job] = kEnded;
  for (const auto [job, age] : problem.state.running) {
    start_[job] = HorizonOf(age, problem.grid);
  }
}

double SchedulingOracle::Value() { return ValueAt(start_, start_time_); }

double SchedulingOracle::ValueAt(const Shop& shop, int time) {
  return Sunk(shop, time) + ToGo(shop, time);
}

double SchedulingOracle::ValueAfter(const Shop& shop, int time, int job) {
  return Sunk(shop, time) + Start(shop, time, job);
}

// Completion times are paid for as time passes, as in the paper.
double SchedulingOracle::Sunk(const Shop& shop, int time) const {
  return problem_.objective == scheduling::Objective::kHoldingCost
             ? 0
             : Holding(shop) * time * problem_.grid.step;
}

double SchedulingOracle::Holding(const Shop& shop) const {
  std::vector<int> left;
  double rate = 0;
  for (int job = 0; job < std::ssize(shop); ++job) {
    if (shop[job] == kEnded) continue;
    left.push_back(job);
    if (problem_.objective == scheduling::Objective::kWeightedCompletion) {
      rate += problem_.jobs[job].weight;
    }
  }
  if (left.empty()) return 0;
  if (problem_.objective == scheduling::Objective::kMakespan) return 1;
  const auto& [terms, by_count, table] = problem_.holding_cost;
  for (const auto& [jobs, amount] : terms) {
    if (shop[jobs.front()] != kEnded && shop[jobs.back()] != kEnded) {
      rate += amount;
    }
  }
  for (const auto& [jobs, amount] : table) {
    if (std::ranges::is_permutation(jobs, left)) rate += amount;
  }
  return by_count.empty() ? rate : rate + by_count[left.size() - 1];
}

double SchedulingOracle::CostOfEnd(size_t job, int time) const {
  const double weight = problem_.jobs[job].weight;
  const double late =
      time * problem_.grid.step - problem_.jobs[job].due.value_or(0);
  if (problem_.objective == scheduling::Objective::kWeightedLateJobs) {
    return late > 1e-10 ? weight : 0;
  }
  return problem_.objective == scheduling::Objective::kWeightedTardiness
             ? weight * std::max(late, 0.0)
             : 0;
}

std::vector<int> SchedulingOracle::Ready(const Shop& shop) const {
  std::vector<int> ready;
  if (std::ranges::count_if(shop, [](int age) { return age >= 0; }) ==
      problem_.machine_count) {
    return ready;
  }
  for (int job = 0; job < std::ssize(shop); ++job) {
    const auto holds_back = [&](const sets::Arc& arc) {
      return arc.after == job && shop[arc.before] != kEnded;
    };
    if (shop[job] == kWaiting &&
        std::ranges::none_of(problem_.precedences, holds_back)) {
      ready.push_back(job);
    }
  }
  return ready;
}

double SchedulingOracle::Start(Shop shop, int time, int job) {
  const std::vector<double>& law = laws_[job];
  const double lasts = std::reduce(law.begin() + 1, law.end());
  double value = 0;
  shop[job] = 0;
  if (lasts > 0) value += lasts * ToGo(shop, time);
  shop[job] = kEnded;
  if (law[0] > 0) {
    value += law[0] * (CostOfEnd(job, time) + discount_ * ToGo(shop, time));
  }
  return value;
}

double SchedulingOracle::Tick(Shop shop, int time, size_t job) {
  if (job == shop.size()) return ToGo(shop, time);
  if (shop[job] < 0) return Tick(shop, time, job + 1);
  const std::vector<double>& law = laws_[job];
  const int age = ++shop[job];
  const double later = std::reduce(law.begin() + age + 1, law.end());
  double value = later > 0 ? later * Tick(shop, time, job + 1) : 0;
  shop[job] = kEnded;
  if (law[age] > 0) {
    value += law[age] *
             (CostOfEnd(job, time) + discount_ * Tick(shop, time, job + 1));
  }
  return value / (law[age] + later);
}

double SchedulingOracle::ToGo(const Shop& shop, int time) {
  if (std::ranges::count(shop, kEnded) == std::ssize(shop)) return 0;
  if (const auto found = known_.find({shop, time}); found != known_.end()) {
    return found->second;
  }
  const std::vector<int> ready = Ready(shop);
  double value = HUGE_VAL;
  if (ready.empty()) {
    value = Holding(shop) * problem_.grid.step + Tick(shop, time + 1, 0);
  } else if (rule_ != nullptr) {
    value = Start(shop, time, rule_(shop, time, ready));
  } else {
    for (const int job : ready) value = std::min(value, Start(shop, time, job));
  }
  return known_[{shop, time}] = value;
}

}  // namespace punctual::oracles
