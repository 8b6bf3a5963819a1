#include "core/machines/bounds.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "core/base/cap.h"
#include "core/base/double_double.h"
#include "core/machines/work_costs.h"

namespace punctual::machines {
namespace {

// The effort for optimising the multipliers, beyond the first ten rounds.
PUNCTUAL_DEFINE_CAP(kEffortForMultipliers, "machines.multiplier_effort",
                    100'000'000, 0);

// Returns the least that a job can add to the weighted mean, and the machine on
// which it does.
std::pair<double, int> Cheapest(const Instance& instance,
                                std::span<const double> multipliers, int job) {
  std::pair least = {kInfinity, 0};
  for (int machine = 0; machine < instance.machines(); ++machine) {
    const int64_t work = instance.Work(job, machine);
    if (work != Instance::kIneligible)
      least = std::min(
          least,
          {multipliers[machine] * instance.Time(machine, work), machine});
    if (!instance.is_unrelated()) break;
  }
  return least;
}

}  // namespace

Bounds::Bounds(const Instance& instance, Incumbent& incumbent,
               WorkLimit& work_limit)
    : instance_(instance),
      round_down_(1 - (2 * instance.machines() + 16) * 0x1p-53),
      remaining_(instance.jobs() + 1),
      unavoidable_(instance.jobs() + 1) {
  for (int machine = 0; machine < instance.machines(); ++machine)
    speed_ += multipliers_.emplace_back(1 / instance.time_per_work(machine));
  for (double& multiplier : multipliers_) multiplier /= speed_;
  if (instance.is_unrelated()) OptimiseMultipliers(incumbent, work_limit);
  if (instance.is_weighted_completion()) {
    TabulateCompletionBound();
  } else {
    TabulateMakespanBound();
  }
}

// Multiplicative updates raise the multiplier of each machine that finishes
// later than the mean.
void Bounds::OptimiseMultipliers(Incumbent& incumbent, WorkLimit& work_limit) {
  const int64_t work =
      kEffortPerPairPriced * instance_.jobs() * instance_.machines() +
      kEffortPerMultiplierRound;
  const int64_t rounds =
      10 + kEffortForMultipliers.Clamp(4 * work * instance_.jobs()) / work;
  std::vector<double> multipliers = multipliers_;
  Assignment assignment(instance_.jobs());
  double highest = 0;
  for (int round = 0; round < rounds && work_limit.Spend(work); ++round) {
    std::vector<double> times(multipliers.size());
    double mean = 0;
    for (int job = 0; job < instance_.jobs(); ++job) {
      const auto [amount, machine] = Cheapest(instance_, multipliers, job);
      mean += amount;
      times[assignment[job] = machine] +=
          instance_.Time(machine, instance_.Work(job, machine));
    }
    if (mean == 0) return;
    if (mean > highest) {
      highest = mean;
      multipliers_ = multipliers;
      incumbent.Offer(assignment);
    }
    const double step_size =
        0.4 * std::pow(0.01, round / static_cast<double>(rounds));
    for (size_t i = 0; i < multipliers.size(); ++i)
      multipliers[i] *= 1 + step_size * std::min(times[i] / mean - 1, 2.0);
    const double total = std::reduce(multipliers.begin(), multipliers.end());
    for (double& multiplier : multipliers) multiplier /= total;
  }
}

// The tables are summed in double-double arithmetic. The errors of a plain sum
// over many equal jobs all go one way, and can lift a bound by a whole unit.
void Bounds::TabulateMakespanBound() {
  const std::vector<int>& order = instance_.order();
  const int count = instance_.machines();
  DoubleDouble rest;
  for (int placed = instance_.jobs() - 1; placed >= 0; --placed) {
    rest += Cheapest(instance_, multipliers_, order[placed]).first;
    remaining_[placed] = rest.high;
    unavoidable_[placed] = unavoidable_[placed + 1];
    if (instance_.has_ranks() && placed % count == 0 &&
        placed + count <= instance_.jobs()) {
      unavoidable_[placed] +=
          static_cast<double>(instance_.MinWork(order[placed + count - 1]));
    }
  }
}

void Bounds::TabulateCompletionBound() {
  std::vector<double> totals = {0};
  for (const int job : instance_.order())
    totals.push_back(totals.back() +
                     static_cast<double>(instance_.MinWork(job)));
  for (const double total : totals)
    squares_.push_back(total * total / (2 * speed_));
  DoubleDouble unavoidable;
  DoubleDouble rest;
  for (int placed = instance_.jobs() - 1; placed >= 0; --placed) {
    const int job = instance_.order()[placed];
    unavoidable +=
        instance_.weight(job) * static_cast<double>(instance_.MinWork(job)) / 2;
    rest += instance_.weight(job) * (totals[placed] + totals[placed + 1]) /
            (2 * speed_);
    unavoidable_[placed] = unavoidable.high;
    remaining_[placed] = rest.high;
  }
}

Bounds::Score Bounds::Of(int placed, std::span<const int64_t> loads,
                         double cost) const {
  double earliest = kInfinity;
  double latest = 0;
  double mean = 0;
  double square = 0;
  for (int machine = 0; machine < std::ssize(loads); ++machine) {
    const double time = instance_.Time(machine, loads[machine]);
    earliest = std::min(earliest, time);
    latest = std::max(latest, time);
    mean += multipliers_[machine] * time;
    square += time * static_cast<double>(loads[machine]) / 2;
  }
  if (placed == instance_.jobs())
    return instance_.is_weighted_completion() ? Score{cost, cost}
                                              : Score{latest, latest};
  if (!instance_.is_weighted_completion()) {
    const double next =
        earliest +
        static_cast<double>(instance_.MinWork(instance_.order()[placed]));
    const double bound =
        std::max({latest + unavoidable_[placed],
                  round_down_ * (mean + remaining_[placed]), next});
    // Among states with equal bounds, those with more balanced loads rank
    // first.
    return {bound, bound + 0.1 * (instance_.is_unrelated()
                                      ? latest
                                      : std::sqrt(2 * square / speed_))};
  }
  // Finds the first job at which the balanced schedule overtakes these loads.
  const auto level = std::upper_bound(squares_.begin() + placed + 1,
                                      squares_.end(), square * (1 + 1e-13));
  double bound = cost + unavoidable_[placed];
  if (level != squares_.end()) {
    const int job = instance_.order()[level - squares_.begin() - 1];
    bound +=
        remaining_[level - squares_.begin()] +
        instance_.weight(job) * (*level - square) /
            static_cast<double>(std::max<int64_t>(instance_.MinWork(job), 1));
  }
  bound = round_down_ * std::max(bound, cost + 2 * unavoidable_[placed]);
  return {bound, bound};
}

// The k longest jobs can use at most the k fastest machines. Also, some machine
// gets k + 1 of the k m + 1 longest jobs.
double Bounds::ByLongestJobs() const {
  std::vector<double> speeds;
  speeds.reserve(instance_.machines());
  for (int machine = 0; machine < instance_.machines(); ++machine)
    speeds.push_back(1 / instance_.time_per_work(machine));
  std::ranges::sort(speeds, std::greater());
  std::vector<double> totals = {0};
  double speed = 0;
  double bound = 0;
  for (size_t at = 0; at < instance_.order().size(); ++at) {
    totals.push_back(totals.back() + static_cast<double>(instance_.MinWork(
                                         instance_.order()[at])));
    if (at < speeds.size())
      bound =
          std::max(bound, round_down_ * totals.back() / (speed += speeds[at]));
    if (at % speeds.size() == 0)
      bound = std::max(bound, totals.back() - totals[at - at / speeds.size()]);
  }
  return bound;
}

// Returns the least time in which integer loads can add up to all the work.
double Bounds::ByIntegerLoads() const {
  int64_t left = 0;
  for (const int job : instance_.order()) left += instance_.MinWork(job);
  const double level = static_cast<double>(left) / speed_ * (1 - 1e-13);
  std::vector<int64_t> loads;
  std::priority_queue<std::pair<double, int>> next;
  for (int machine = 0; machine < instance_.machines(); ++machine) {
    left -= loads.emplace_back(
        static_cast<int64_t>(level / instance_.time_per_work(machine)));
    next.emplace(-instance_.Time(machine, loads.back() + 1), machine);
  }
  double bound = 0;
  for (; left > 0; --left) {
    const int machine = next.top().second;
    next.pop();
    bound = instance_.Time(machine, ++loads[machine]);
    next.emplace(-instance_.Time(machine, loads[machine] + 1), machine);
  }
  return bound;
}

double Bounds::AtStart() const {
  const double bound =
      Of(0, std::vector<int64_t>(instance_.machines()), 0).bound;
  return instance_.is_weighted_completion()
             ? bound
             : std::max({bound, ByLongestJobs(), ByIntegerLoads()});
}

}  // namespace punctual::machines
