#include "core/scheduling/approximate/bounds.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/gap.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxFictitiousPlayRounds,
                    "scheduling.mean_value_bound_rounds", 4000, 2);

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
class MeanValueRelaxation {
 public:
  // `extra_rate` is paid for each job until it ends.
  MeanValueRelaxation(const Model& model, double extra_rate)
      : model_(model),
        extra_rate_(extra_rate),
        order_(model.size()),
        machine_starts_(model.size()),
        starts_(model.size()),
        binding_constraints_(model.size()),
        flows_(model.size()),
        weights_(model.size()),
        ratios_(model.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    const double machines = model.machines();
    for (int job = 0; job < model.size(); ++job) {
      const double mean = Mean(job);
      const double spread =
          mean > 0 ? model.remaining(job).variance() / mean : 0;
      offsets_.push_back((machines - 1) / (2 * machines) * (mean - spread) -
                         mean);
    }
  }

  Relaxation Solve(WorkLimit& work_limit) {
    const int64_t size = model_.size();
    const int64_t rounds = kMaxFictitiousPlayRounds.Clamp(200 * size);
    double best = 0;
    for (int round = 0; round < rounds; ++round) {
      const double share = 2.0 / (round + 2);
      PropagateStarts();
      UpdateMultipliers(share);
      best = std::max(best, constant_ + MinimiseWeightedStarts(share));
      if (!work_limit.Spend(100 * size + 3 * model_.precedence().arc_count())) {
        break;
      }
    }
    return {best, starts_};
  }

 private:
  static constexpr int kMachines = -1;
  static constexpr int kNothing = -2;

  double Mean(int job) const { return model_.remaining(job).mean(); }

  Tangent TangentAt(int job, double start) const {
    const Costs& costs = model_.costs();
    const DiscreteDuration& distribution = model_.remaining(job);
    const double time = static_cast<double>(model_.start().time) + start;
    const double rate = costs.own_rate(job) + extra_rate_;
    const double slope =
        costs.weight(job) * distribution.Survival(costs.due(job) - time);
    return {costs.ExpectedCostIfStarted(job, distribution, time) -
                slope * start + rate * Mean(job),
            slope + rate};
  }

  void PropagateStarts() {
    const sets::Prerequisites& needs = model_.precedence().predecessors();
    for (const int job : needs.order()) {
      binding_constraints_[job] =
          machine_starts_[job] >= 0 ? kMachines : kNothing;
      starts_[job] = std::max(machine_starts_[job], 0.0);
      for (const int before : needs.Direct(job)) {
        if (starts_[before] + Mean(before) <= starts_[job]) continue;
        starts_[job] = starts_[before] + Mean(before);
        binding_constraints_[job] = before;
      }
    }
  }

  void UpdateMultipliers(double share) {
    double constant = 0;
    for (const int job : model_.precedence().successors().order()) {
      const Tangent tangent = TangentAt(job, starts_[job]);
      const double flow = std::exchange(flows_[job], 0) + tangent.slope;
      const int binding = binding_constraints_[job];
      constant += tangent.constant;
      weights_[job] +=
          share * ((binding == kMachines ? flow : 0) - weights_[job]);
      if (binding < 0) continue;
      flows_[binding] += flow;
      constant += flow * Mean(binding);
    }
    constant_ += share * (constant - constant_);
  }

  // The least weighted sum of starts, which is by Smith's rule.
  double MinimiseWeightedStarts(double share) {
    for (int job = 0; job < model_.size(); ++job) {
      ratios_[job] = Mean(job) > 0 ? -weights_[job] / Mean(job) : -kInfinity;
    }
    std::ranges::stable_sort(order_, {}, [&](int job) { return ratios_[job]; });
    double sum = 0;
    for (double work = 0; const int job : order_) {
      work += Mean(job);
      const double start = work / model_.machines() + offsets_[job];
      sum += weights_[job] * start;
      machine_starts_[job] += share * (start - machine_starts_[job]);
    }
    return sum;
  }

  const Model& model_;
  const double extra_rate_;
  std::vector<double> offsets_;
  std::vector<int> order_;
  std::vector<double> machine_starts_;  // The first side's average.
  std::vector<double> starts_;
  std::vector<int> binding_constraints_;
  std::vector<double> flows_;
  // The second side's average: the cost is at least the constant plus the
  // weighted sum of starts.
  double constant_ = 0;
  std::vector<double> weights_;
  std::vector<double> ratios_;
};

// By the longest way through the jobs, or their work shared evenly.
double MakespanLowerBound(const Model& model) {
  const sets::Prerequisites& needs = model.precedence().predecessors();
  std::vector<double> ends(model.size());
  double least = model.work() / model.machines();
  for (const int job : needs.order()) {
    for (const int before : needs.Direct(job)) {
      ends[job] = std::max(ends[job], ends[before]);
    }
    ends[job] += model.remaining(job).mean();
    least = std::max(least, ends[job]);
  }
  return least;
}

// The rate by count is at least `base` plus the same amount for each job.
Relaxation BoundWithBaseRate(double base, const Model& model,
                             WorkLimit& work_limit) {
  const std::span<const double> rates = model.costs().rates_by_count();
  double each = kInfinity;
  for (int count = 1; count <= model.size(); ++count) {
    each = std::min(each, (rates[count] - base) / count);
  }
  Relaxation relaxation = MeanValueRelaxation(model, each).Solve(work_limit);
  relaxation.bound += model.sunk_cost() + base * MakespanLowerBound(model);
  return relaxation;
}

}  // namespace

Relaxation MeanValueBound(const Model& model, WorkLimit& work_limit) {
  if (model.size() == 0 || model.costs().counts_late_jobs()) return {};
  if (model.problem().objective == Objective::kMakespan) {
    return {model.sunk_cost() +
            model.problem().grid.step * MakespanLowerBound(model)};
  }
  const double base =
      std::ranges::min(model.costs().rates_by_count().subspan(1));
  Relaxation relaxation = BoundWithBaseRate(0, model, work_limit);
  if (base > 0) {
    relaxation.bound = std::max(
        relaxation.bound, BoundWithBaseRate(base, model, work_limit).bound);
  }
  return relaxation;
}

}  // namespace punctual::scheduling
