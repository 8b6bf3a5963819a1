#include "core/machines/heuristics.h"

#include <algorithm>
#include <random>
#include <ranges>

namespace punctual::machines {
namespace {

constexpr int kNoJob = -1;

class Relief {
 public:
  Relief(const Shop& shop, const Assignment& start)
      : shop_(&shop),
        machines_(start),
        loads_(shop.machines()),
        places_(shop.jobs()) {
    for (int place = 0; const int job : shop.order()) {
      loads_[start[job]] += shop.Work(job, start[job]);
      places_[job] = place++;
    }
  }

  // False if there is no such change, the makespan is below `enough`, or the
  // work limit runs out.
  bool Step(double enough, WorkLimit& work_limit) {
    const int last = Last();
    if (End(last) <= enough) return false;
    // It goes on from the job that it last moved.
    for (int count = 0; count < shop_->jobs();
         ++count, job_ = (job_ + 1) % shop_->jobs()) {
      if (machines_[job_] != last) continue;
      if (!work_limit.Spend(5 * (shop_->jobs() + shop_->machines())))
        return false;
      if (Shift(job_)) return true;
    }
    return false;
  }

  // Swaps a job of the last machine to end, and then a few others, for random
  // ones.
  void Perturb(std::minstd_rand& random) {
    const int last = Last();
    int job = static_cast<int>(random() % shop_->jobs());
    while (machines_[job] != last) job = (job + 1) % shop_->jobs();
    for (size_t swaps = 2 + random() % 3; swaps > 0; --swaps) {
      const std::span<const int> others = PartnersOf(job);
      const int other = others[random() % others.size()];
      Change change = {kInfinity};
      Consider(job, machines_[other], other, change);
      if (change.end < kInfinity) Apply(job, change);
      job = static_cast<int>(random() % shop_->jobs());
    }
  }

  const Assignment& assignment() const { return machines_; }
  double Makespan() const { return End(Last()); }

 private:
  struct Change {
    double end;  // Of the later of the two machines.
    int machine = 0;
    int other = kNoJob;
  };

  double End(int machine) const {
    return shop_->Time(machine, loads_[machine]);
  }
  int Last() const {
    return std::ranges::max(std::views::iota(0, shop_->machines()), {},
                            [&](int machine) { return End(machine); });
  }
  int64_t WorkOf(int job, int machine) const {
    return job == kNoJob ? 0 : shop_->Work(job, machine);
  }

  void Consider(int job, int to, int other, Change& best) const {
    const int from = machines_[job];
    if (to == from || WorkOf(job, to) == Shop::kCannot ||
        WorkOf(other, from) == Shop::kCannot)
      return;
    const double end = std::max(
        shop_->Time(from,
                    loads_[from] - WorkOf(job, from) + WorkOf(other, from)),
        shop_->Time(to, loads_[to] + WorkOf(job, to) - WorkOf(other, to)));
    if (end < best.end) best = {end, to, other};
  }

  // The jobs that it may be swapped for.
  std::span<const int> PartnersOf(int job) const {
    std::span<const int> others = shop_->order();
    if (!shop_->has_ranks()) return others;
    others = others.subspan(places_[job] - places_[job] % shop_->machines());
    return others.first(std::min<size_t>(others.size(), shop_->machines()));
  }

  void Apply(int job, const Change& change) {
    const int from = machines_[job];
    loads_[from] += WorkOf(change.other, from) - WorkOf(job, from);
    loads_[change.machine] +=
        WorkOf(job, change.machine) - WorkOf(change.other, change.machine);
    machines_[job] = change.machine;
    if (change.other != kNoJob) machines_[change.other] = from;
  }

  bool Shift(int job) {
    const int from = machines_[job];
    Change best = {End(from)};
    std::vector<bool> is_taken(shop_->machines());
    for (const int other : PartnersOf(job)) {
      Consider(job, machines_[other], other, best);
      if (shop_->has_ranks()) is_taken[machines_[other]] = true;
    }
    for (int to = 0; to < shop_->machines(); ++to) {
      if (!is_taken[to]) Consider(job, to, kNoJob, best);
    }
    if (best.end == End(from)) return false;
    Apply(job, best);
    return true;
  }

  const Shop* shop_;
  Assignment machines_;
  std::vector<int64_t> loads_;
  std::vector<int> places_;  // In the shop's order.
  int job_ = 0;
};

}  // namespace

Assignment AssignGreedily(const Shop& shop) {
  Assignment assignment(shop.jobs());
  std::vector<int64_t> loads(shop.machines());
  // The last that each has a job of.
  std::vector<int> ranks(shop.machines(), -1);
  for (int place = 0; const int job : shop.order()) {
    const int rank = shop.has_ranks() ? place++ / shop.machines() : shop.jobs();
    double earliest = kInfinity;
    for (int machine = 0; machine < shop.machines(); ++machine) {
      const int64_t work = shop.Work(job, machine);
      const double end = shop.Time(machine, loads[machine] + work);
      if (end >= earliest || work == Shop::kCannot || ranks[machine] == rank)
        continue;
      earliest = end;
      assignment[job] = machine;
    }
    loads[assignment[job]] += shop.Work(job, assignment[job]);
    if (shop.has_ranks()) ranks[assignment[job]] = rank;
  }
  return assignment;
}

Assignment AssignLongestLast(const Shop& shop) {
  Assignment assignment(shop.jobs());
  std::vector<int64_t> counts(shop.machines());
  for (const int job : std::views::reverse(shop.order())) {
    assignment[job] = std::ranges::min(
        std::views::iota(0, shop.machines()), {},
        [&](int machine) { return shop.Time(machine, counts[machine] + 1); });
    ++counts[assignment[job]];
  }
  return assignment;
}

void Relieve(const Shop& shop, Incumbent& incumbent, WorkLimit& work_limit) {
  Relief relief(shop, incumbent.assignment());
  const double enough = incumbent.bound() * (1 + incumbent.epsilon());
  while (relief.Step(enough, work_limit)) {
  }
  incumbent.Offer(relief.assignment());
}

void RelieveRepeatedly(const Shop& shop, int64_t effort, Incumbent& incumbent,
                       WorkLimit& work_limit) {
  const int64_t start = work_limit.spent();
  std::minstd_rand random(start);
  Relief current(shop, incumbent.assignment());
  while (!incumbent.is_settled() && work_limit.spent() - start < effort &&
         work_limit.Spend(200 + shop.jobs() + 10 * shop.machines())) {
    Relief trial = current;
    trial.Perturb(random);
    while (trial.Step(incumbent.bound(), work_limit)) {
    }
    const double makespan = trial.Makespan();
    if (makespan < incumbent.value()) incumbent.Offer(trial.assignment());
    if (makespan <= incumbent.value()) current = std::move(trial);
  }
}

}  // namespace punctual::machines
