#include "core/scheduling/approximate/bounds.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/gap.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxFictitiousPlayRounds,
                    "scheduling.mean_value_bound_rounds", 4000, 2);

// A tangent to a job's expected cost, which is a convex function of its
// expected start time. Times count from the model's start.
struct Tangent {
  double constant;
  double slope;
};

// Solves the relaxation as a zero-sum game by fictitious play. The primal
// player picks start times that satisfy the machine inequalities. The dual
// player assigns each job's cost slope to its binding constraint: the machines,
// a predecessor, or none. Each plays a best response to the other's average,
// and every average of the dual player gives a valid bound.
class MeanValueRelaxation {
 public:
  // Each job costs an additional `extra_rate` per step until it completes.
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
      if (!work_limit.Spend(kEffortPerJobBounded * size +
                            kEffortPerArcBounded *
                                model_.precedence().arc_count())) {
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

  // Returns the minimum weighted sum of start times, which Smith's rule
  // attains, and moves the primal average towards those times by `share`.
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
  std::vector<double> machine_starts_;  // The primal player's average.
  std::vector<double> starts_;
  std::vector<int> binding_constraints_;
  std::vector<double> flows_;
  // The dual player's average: the cost is at least `constant_` plus the sum of
  // the start times weighted by `weights_`.
  double constant_ = 0;
  std::vector<double> weights_;
  std::vector<double> ratios_;
};

// Returns the larger of the critical path and the mean load of a machine.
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

// Bounds the holding rate for k unfinished jobs from below by `base` plus a
// multiple of k, and solves the relaxation for that rate.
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
