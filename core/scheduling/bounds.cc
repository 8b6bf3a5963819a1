#include "core/scheduling/bounds.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/gap.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxRoundsOfPlay, "scheduling.means_bound_rounds", 4000, 2);

// Times here count from the start. Each job's expected cost is a convex
// function of its expected start, of which this is a tangent.
struct Tangent {
  double constant;
  double slope;
};

// Solves the relaxation by fictitious play. One side picks the start times that
// the machines allow. The other passes each job's slope on to whatever holds
// the job back most: the machines, a predecessor, or nothing. Either answers
// the other's average, and any average of the second side's gives a bound.
class MeansGame {
 public:
  // `extra_rate` is paid for each job until it ends.
  MeansGame(const Model& model, double extra_rate)
      : model_(model),
        extra_rate_(extra_rate),
        order_(model.size()),
        allowed_(model.size()),
        starts_(model.size()),
        holders_(model.size()),
        flows_(model.size()),
        weights_(model.size()),
        ratios_(model.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    const double machines = model.machines();
    for (int job = 0; job < model.size(); ++job) {
      const double mean = Mean(job);
      const double spread = mean > 0 ? model.rest(job).variance() / mean : 0;
      offsets_.push_back((machines - 1) / (2 * machines) * (mean - spread) -
                         mean);
    }
  }

  Relaxation Play(WorkLimit& work_limit) {
    const int64_t size = model_.size();
    const int64_t rounds = kMaxRoundsOfPlay.Clamp(200 * size);
    double best = 0;
    for (int round = 0; round < rounds; ++round) {
      const double share = 2.0 / (round + 2);
      Delay();
      PassSlopes(share);
      best = std::max(best, constant_ + Load(share));
      if (!work_limit.Spend(100 * size + 3 * model_.precedence().arc_count())) {
        break;
      }
    }
    return {best, starts_};
  }

 private:
  static constexpr int kMachines = -1;
  static constexpr int kNothing = -2;

  double Mean(int job) const { return model_.rest(job).mean(); }

  Tangent TangentAt(int job, double start) const {
    const Costs& costs = model_.costs();
    const Law& law = model_.rest(job);
    const double time = static_cast<double>(model_.start().time) + start;
    const double rate = costs.own_rate(job) + extra_rate_;
    const double slope = costs.weight(job) * law.Above(costs.due(job) - time);
    return {costs.IfStarted(job, law, time) - slope * start + rate * Mean(job),
            slope + rate};
  }

  void Delay() {
    const sets::Prerequisites& needs = model_.precedence().predecessors();
    for (const int job : needs.order()) {
      holders_[job] = allowed_[job] >= 0 ? kMachines : kNothing;
      starts_[job] = std::max(allowed_[job], 0.0);
      for (const int before : needs.Direct(job)) {
        if (starts_[before] + Mean(before) <= starts_[job]) continue;
        starts_[job] = starts_[before] + Mean(before);
        holders_[job] = before;
      }
    }
  }

  void PassSlopes(double share) {
    double constant = 0;
    for (const int job : model_.precedence().successors().order()) {
      const Tangent tangent = TangentAt(job, starts_[job]);
      const double flow = std::exchange(flows_[job], 0) + tangent.slope;
      const int holder = holders_[job];
      constant += tangent.constant;
      weights_[job] +=
          share * ((holder == kMachines ? flow : 0) - weights_[job]);
      if (holder < 0) continue;
      flows_[holder] += flow;
      constant += flow * Mean(holder);
    }
    constant_ += share * (constant - constant_);
  }

  // The least weighted sum of starts, which is by Smith's rule.
  double Load(double share) {
    for (int job = 0; job < model_.size(); ++job) {
      ratios_[job] = Mean(job) > 0 ? -weights_[job] / Mean(job) : -kInfinity;
    }
    std::ranges::stable_sort(order_, {}, [&](int job) { return ratios_[job]; });
    double sum = 0;
    for (double work = 0; const int job : order_) {
      work += Mean(job);
      const double start = work / model_.machines() + offsets_[job];
      sum += weights_[job] * start;
      allowed_[job] += share * (start - allowed_[job]);
    }
    return sum;
  }

  const Model& model_;
  const double extra_rate_;
  std::vector<double> offsets_;
  std::vector<int> order_;
  std::vector<double> allowed_;  // The first side's average.
  std::vector<double> starts_;
  std::vector<int> holders_;
  std::vector<double> flows_;
  // The second side's average: the cost is at least the constant plus the
  // weighted sum of starts.
  double constant_ = 0;
  std::vector<double> weights_;
  std::vector<double> ratios_;
};

// By the longest way through the jobs, or their work shared evenly.
double LeastMakespan(const Model& model) {
  const sets::Prerequisites& needs = model.precedence().predecessors();
  std::vector<double> ends(model.size());
  double least = model.work() / model.machines();
  for (const int job : needs.order()) {
    for (const int before : needs.Direct(job)) {
      ends[job] = std::max(ends[job], ends[before]);
    }
    ends[job] += model.rest(job).mean();
    least = std::max(least, ends[job]);
  }
  return least;
}

// The rate by count is at least `base` plus the same amount for each job.
Relaxation BoundAbove(double base, const Model& model, WorkLimit& work_limit) {
  const std::span<const double> rates = model.costs().rates_by_count();
  double each = kInfinity;
  for (int count = 1; count <= model.size(); ++count) {
    each = std::min(each, (rates[count] - base) / count);
  }
  Relaxation relaxation = MeansGame(model, each).Play(work_limit);
  relaxation.bound += model.sunk_cost() + base * LeastMakespan(model);
  return relaxation;
}

}  // namespace

Relaxation BoundByMeans(const Model& model, WorkLimit& work_limit) {
  if (model.size() == 0 || model.costs().counts_late_jobs()) return {};
  if (model.problem().objective == Objective::kMakespan) {
    return {model.sunk_cost() +
            model.problem().grid.step * LeastMakespan(model)};
  }
  const double base =
      std::ranges::min(model.costs().rates_by_count().subspan(1));
  Relaxation relaxation = BoundAbove(0, model, work_limit);
  if (base > 0) {
    relaxation.bound =
        std::max(relaxation.bound, BoundAbove(base, model, work_limit).bound);
  }
  return relaxation;
}

}  // namespace punctual::scheduling
