#include "core/machines/bounds.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "core/base/cap.h"

namespace punctual::machines {
namespace {

// For the weights of the machines, past the first ten rounds.
PUNCTUAL_DEFINE_CAP(kEffortForShares, "machines.effort_for_shares", 100'000'000,
                    0);

// Kahan's summation. The errors of a plain sum over many equal jobs all go one
// way, and can lift a bound by a whole unit.
class CompensatedSum {
 public:
  // Returns the sum so far.
  double Add(double term) {
    const double corrected = term - excess_;
    const double before = std::exchange(sum_, sum_ + corrected);
    excess_ = (sum_ - before) - corrected;
    return sum_;
  }

 private:
  double sum_ = 0;
  double excess_ = 0;
};

// The machine on which a job adds least to the mean, and what it adds.
std::pair<double, int> Cheapest(const Shop& shop,
                                std::span<const double> shares, int job) {
  std::pair least = {kInfinity, 0};
  for (int machine = 0; machine < shop.machines(); ++machine) {
    const int64_t work = shop.Work(job, machine);
    if (work != Shop::kCannot)
      least = std::min(least,
                       {shares[machine] * shop.Time(machine, work), machine});
    if (!shop.is_unrelated()) break;
  }
  return least;
}

}  // namespace

Bounds::Bounds(const Shop& shop, Incumbent& incumbent, WorkLimit& work_limit)
    : shop_(shop),
      round_down_(1 - (2 * shop.machines() + 16) * 0x1p-53),
      rests_(shop.jobs() + 1),
      sure_(shop.jobs() + 1) {
  for (int machine = 0; machine < shop.machines(); ++machine)
    speed_ += shares_.emplace_back(1 / shop.pace(machine));
  for (double& share : shares_) share /= speed_;
  if (shop.is_unrelated()) FindShares(incumbent, work_limit);
  if (shop.is_sum()) {
    SumUpCompletion();
  } else {
    SumUpMakespan();
  }
}

// A machine that gets more than its share becomes dearer.
void Bounds::FindShares(Incumbent& incumbent, WorkLimit& work_limit) {
  const int64_t work = int64_t{3} * shop_.jobs() * shop_.machines() + 2000;
  const int64_t rounds =
      10 + kEffortForShares.Clamp(4 * work * shop_.jobs()) / work;
  std::vector<double> shares = shares_;
  Assignment assignment(shop_.jobs());
  double highest = 0;
  for (int round = 0; round < rounds && work_limit.Spend(work); ++round) {
    std::vector<double> times(shares.size());
    double mean = 0;
    for (int job = 0; job < shop_.jobs(); ++job) {
      const auto [amount, machine] = Cheapest(shop_, shares, job);
      mean += amount;
      times[assignment[job] = machine] +=
          shop_.Time(machine, shop_.Work(job, machine));
    }
    if (mean == 0) return;
    if (mean > highest) {
      highest = mean;
      shares_ = shares;
      incumbent.Offer(assignment);
    }
    const double stride =
        0.4 * std::pow(0.01, round / static_cast<double>(rounds));
    for (size_t i = 0; i < shares.size(); ++i)
      shares[i] *= 1 + stride * std::min(times[i] / mean - 1, 2.0);
    const double total = std::reduce(shares.begin(), shares.end());
    for (double& share : shares) share /= total;
  }
}

void Bounds::SumUpMakespan() {
  const std::vector<int>& order = shop_.order();
  const int count = shop_.machines();
  CompensatedSum rest;
  for (int placed = shop_.jobs() - 1; placed >= 0; --placed) {
    rests_[placed] = rest.Add(Cheapest(shop_, shares_, order[placed]).first);
    sure_[placed] = sure_[placed + 1];
    if (shop_.has_ranks() && placed % count == 0 &&
        placed + count <= shop_.jobs()) {
      sure_[placed] +=
          static_cast<double>(shop_.LeastWork(order[placed + count - 1]));
    }
  }
}

void Bounds::SumUpCompletion() {
  std::vector<double> totals = {0};
  for (const int job : shop_.order())
    totals.push_back(totals.back() + static_cast<double>(shop_.LeastWork(job)));
  for (const double total : totals)
    squares_.push_back(total * total / (2 * speed_));
  CompensatedSum sure;
  CompensatedSum rest;
  for (int placed = shop_.jobs() - 1; placed >= 0; --placed) {
    const int job = shop_.order()[placed];
    sure_[placed] = sure.Add(shop_.weight(job) *
                             static_cast<double>(shop_.LeastWork(job)) / 2);
    rests_[placed] =
        rest.Add(shop_.weight(job) * (totals[placed] + totals[placed + 1]) /
                 (2 * speed_));
  }
}

Bounds::Merit Bounds::Of(int placed, std::span<const int64_t> loads,
                         double cost) const {
  double earliest = kInfinity;
  double latest = 0;
  double mean = 0;
  double square = 0;
  for (int machine = 0; machine < std::ssize(loads); ++machine) {
    const double time = shop_.Time(machine, loads[machine]);
    earliest = std::min(earliest, time);
    latest = std::max(latest, time);
    mean += shares_[machine] * time;
    square += time * static_cast<double>(loads[machine]) / 2;
  }
  if (placed == shop_.jobs())
    return shop_.is_sum() ? Merit{cost, cost} : Merit{latest, latest};
  if (!shop_.is_sum()) {
    const double next =
        earliest + static_cast<double>(shop_.LeastWork(shop_.order()[placed]));
    const double bound = std::max(
        {latest + sure_[placed], round_down_ * (mean + rests_[placed]), next});
    // Of equal bounds, the more level loads are the better.
    return {bound, bound + 0.1 * (shop_.is_unrelated()
                                      ? latest
                                      : std::sqrt(2 * square / speed_))};
  }
  // The first job that level loads would take beyond these.
  const auto level = std::upper_bound(squares_.begin() + placed + 1,
                                      squares_.end(), square * (1 + 1e-13));
  double bound = cost + sure_[placed];
  if (level != squares_.end()) {
    const int job = shop_.order()[level - squares_.begin() - 1];
    bound +=
        rests_[level - squares_.begin()] +
        shop_.weight(job) * (*level - square) /
            static_cast<double>(std::max<int64_t>(shop_.LeastWork(job), 1));
  }
  bound = round_down_ * std::max(bound, cost + 2 * sure_[placed]);
  return {bound, bound};
}

// The k longest jobs have only k machines. Of the k m + 1 longest, some machine
// has k + 1.
double Bounds::ByLongestJobs() const {
  std::vector<double> speeds;
  speeds.reserve(shop_.machines());
  for (int machine = 0; machine < shop_.machines(); ++machine)
    speeds.push_back(1 / shop_.pace(machine));
  std::ranges::sort(speeds, std::greater());
  std::vector<double> totals = {0};
  double speed = 0;
  double bound = 0;
  for (size_t at = 0; at < shop_.order().size(); ++at) {
    totals.push_back(totals.back() +
                     static_cast<double>(shop_.LeastWork(shop_.order()[at])));
    if (at < speeds.size())
      bound =
          std::max(bound, round_down_ * totals.back() / (speed += speeds[at]));
    if (at % speeds.size() == 0)
      bound = std::max(bound, totals.back() - totals[at - at / speeds.size()]);
  }
  return bound;
}

// The least time in which whole loads make up all the work.
double Bounds::ByWholeLoads() const {
  int64_t left = 0;
  for (const int job : shop_.order()) left += shop_.LeastWork(job);
  const double level = static_cast<double>(left) / speed_ * (1 - 1e-13);
  std::vector<int64_t> loads;
  std::priority_queue<std::pair<double, int>> next;
  for (int machine = 0; machine < shop_.machines(); ++machine) {
    left -=
        loads.emplace_back(static_cast<int64_t>(level / shop_.pace(machine)));
    next.emplace(-shop_.Time(machine, loads.back() + 1), machine);
  }
  double bound = 0;
  for (; left > 0; --left) {
    const int machine = next.top().second;
    next.pop();
    bound = shop_.Time(machine, ++loads[machine]);
    next.emplace(-shop_.Time(machine, loads[machine] + 1), machine);
  }
  return bound;
}

double Bounds::AtStart() const {
  const double bound = Of(0, std::vector<int64_t>(shop_.machines()), 0).bound;
  return shop_.is_sum() ? bound
                        : std::max({bound, ByLongestJobs(), ByWholeLoads()});
}

}  // namespace punctual::machines
