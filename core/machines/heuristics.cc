#include "core/machines/heuristics.h"

#include <algorithm>
#include <random>
#include <ranges>

#include "core/machines/work_costs.h"

namespace punctual::machines {
namespace {

constexpr int kNoJob = -1;

class MoveSwapSearch {
 public:
  MoveSwapSearch(const Instance& instance, const Assignment& start)
      : instance_(&instance),
        machines_(start),
        loads_(instance.machines()),
        places_(instance.jobs()) {
    for (int place = 0; const int job : instance.order()) {
      loads_[start[job]] += instance.Work(job, start[job]);
      places_[job] = place++;
    }
  }

  // Makes one improving move or swap. Returns false if there is none, if the
  // makespan is at most `enough`, or if the work limit runs out.
  bool Step(double enough, WorkLimit& work_limit) {
    const int last = CriticalMachine();
    if (End(last) <= enough) return false;
    // The scan resumes at the job that was last moved.
    for (int count = 0; count < instance_->jobs();
         ++count, job_ = (job_ + 1) % instance_->jobs()) {
      if (machines_[job_] != last) continue;
      if (!work_limit.Spend(kEffortPerChangeTried *
                            (instance_->jobs() + instance_->machines())))
        return false;
      if (ApplyBestChange(job_)) return true;
    }
    return false;
  }

  // Swaps a job of the critical machine, and then a few other jobs, with random
  // partners.
  void Perturb(std::minstd_rand& random) {
    const int last = CriticalMachine();
    int job = static_cast<int>(random() % instance_->jobs());
    while (machines_[job] != last) job = (job + 1) % instance_->jobs();
    for (size_t swaps = 2 + random() % 3; swaps > 0; --swaps) {
      const std::span<const int> others = PartnersOf(job);
      const int other = others[random() % others.size()];
      Change change = {kInfinity};
      Consider(job, machines_[other], other, change);
      if (change.end < kInfinity) Apply(job, change);
      job = static_cast<int>(random() % instance_->jobs());
    }
  }

  const Assignment& assignment() const { return machines_; }
  double Makespan() const { return End(CriticalMachine()); }

 private:
  struct Change {
    double end;  // The later finishing time of the two machines.
    int machine = 0;
    int other = kNoJob;
  };

  double End(int machine) const {
    return instance_->Time(machine, loads_[machine]);
  }
  int CriticalMachine() const {
    return std::ranges::max(std::views::iota(0, instance_->machines()), {},
                            [&](int machine) { return End(machine); });
  }
  int64_t WorkOf(int job, int machine) const {
    return job == kNoJob ? 0 : instance_->Work(job, machine);
  }

  void Consider(int job, int to, int other, Change& best) const {
    const int from = machines_[job];
    if (to == from || WorkOf(job, to) == Instance::kIneligible ||
        WorkOf(other, from) == Instance::kIneligible)
      return;
    const double end = std::max(
        instance_->Time(from,
                        loads_[from] - WorkOf(job, from) + WorkOf(other, from)),
        instance_->Time(to, loads_[to] + WorkOf(job, to) - WorkOf(other, to)));
    if (end < best.end) best = {end, to, other};
  }

  // Returns the jobs that `job` may be swapped with.
  std::span<const int> PartnersOf(int job) const {
    std::span<const int> others = instance_->order();
    if (!instance_->has_ranks()) return others;
    others =
        others.subspan(places_[job] - places_[job] % instance_->machines());
    return others.first(std::min<size_t>(others.size(), instance_->machines()));
  }

  void Apply(int job, const Change& change) {
    const int from = machines_[job];
    loads_[from] += WorkOf(change.other, from) - WorkOf(job, from);
    loads_[change.machine] +=
        WorkOf(job, change.machine) - WorkOf(change.other, change.machine);
    machines_[job] = change.machine;
    if (change.other != kNoJob) machines_[change.other] = from;
  }

  bool ApplyBestChange(int job) {
    const int from = machines_[job];
    Change best = {End(from)};
    std::vector<bool> is_taken(instance_->machines());
    for (const int other : PartnersOf(job)) {
      Consider(job, machines_[other], other, best);
      if (instance_->has_ranks()) is_taken[machines_[other]] = true;
    }
    for (int to = 0; to < instance_->machines(); ++to) {
      if (!is_taken[to]) Consider(job, to, kNoJob, best);
    }
    if (best.end == End(from)) return false;
    Apply(job, best);
    return true;
  }

  const Instance* instance_;
  Assignment machines_;
  std::vector<int64_t> loads_;
  std::vector<int> places_;  // Each job's position in Instance::order().
  int job_ = 0;
};

}  // namespace

Assignment AssignGreedily(const Instance& instance) {
  Assignment assignment(instance.jobs());
  std::vector<int64_t> loads(instance.machines());
  // The latest rank from which each machine has a job.
  std::vector<int> ranks(instance.machines(), -1);
  for (int place = 0; const int job : instance.order()) {
    const int rank =
        instance.has_ranks() ? place++ / instance.machines() : instance.jobs();
    double earliest = kInfinity;
    for (int machine = 0; machine < instance.machines(); ++machine) {
      const int64_t work = instance.Work(job, machine);
      const double end = instance.Time(machine, loads[machine] + work);
      if (end >= earliest || work == Instance::kIneligible ||
          ranks[machine] == rank)
        continue;
      earliest = end;
      assignment[job] = machine;
    }
    loads[assignment[job]] += instance.Work(job, assignment[job]);
    if (instance.has_ranks()) ranks[assignment[job]] = rank;
  }
  return assignment;
}

Assignment AssignLongestLast(const Instance& instance) {
  Assignment assignment(instance.jobs());
  std::vector<int64_t> counts(instance.machines());
  for (const int job : std::views::reverse(instance.order())) {
    assignment[job] = std::ranges::min(
        std::views::iota(0, instance.machines()), {}, [&](int machine) {
          return instance.Time(machine, counts[machine] + 1);
        });
    ++counts[assignment[job]];
  }
  return assignment;
}

void DescendByMoveAndSwap(const Instance& instance, Incumbent& incumbent,
                          WorkLimit& work_limit) {
  MoveSwapSearch search(instance, incumbent.assignment());
  const double enough = incumbent.bound() * (1 + incumbent.epsilon());
  while (search.Step(enough, work_limit)) {
  }
  incumbent.Offer(search.assignment());
}

void IteratedLocalSearch(const Instance& instance, int64_t effort,
                         Incumbent& incumbent, WorkLimit& work_limit) {
  const int64_t start = work_limit.spent();
  std::minstd_rand random(start);
  MoveSwapSearch current(instance, incumbent.assignment());
  while (!incumbent.is_settled() && work_limit.spent() - start < effort &&
         work_limit.Spend(kEffortPerPerturbation + instance.jobs() +
                          kEffortPerMachinePerturbed * instance.machines())) {
    MoveSwapSearch trial = current;
    trial.Perturb(random);
    while (trial.Step(incumbent.bound(), work_limit)) {
    }
    const double makespan = trial.Makespan();
    if (makespan < incumbent.value()) incumbent.Offer(trial.assignment());
    if (makespan <= incumbent.value()) current = std::move(trial);
  }
}

}  // namespace punctual::machines
