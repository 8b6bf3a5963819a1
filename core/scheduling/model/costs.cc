#include "core/scheduling/model/costs.h"

#include <algorithm>
#include <cmath>

#include "core/distribution/step_tolerance.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// Whether all jobs of the entry are still unfinished at the start.
bool CanApply(const HoldingCost::Entry& entry,
              std::span<const int> model_indices) {
  return std::ranges::all_of(entry.jobs, [&](int problem_index) {
    return model_indices[problem_index] != kNoJob;
  });
}

}  // namespace

Costs::Costs(const Problem& problem, std::span<const int> model_indices,
             double latest)
    : counts_late_jobs_(problem.objective == Objective::kWeightedLateJobs),
      has_holding_(problem.objective == Objective::kMakespan ||
                   problem.objective == Objective::kHoldingCost) {
  const size_t size =
      model_indices.size() - std::ranges::count(model_indices, kNoJob);
  weights_ = dues_ = effective_weights_ = own_rates_ =
      std::vector<double>(size);
  horizons_.resize(size);
  by_count_.resize(size + 1);
  if (has_holding_) {
    SetHolding(problem, model_indices);
  } else {
    SetDues(problem, model_indices, latest);
  }
  effort_ =
      kEffortPerJobCosted * std::ssize(weights_) +
      kEffortPerPairCosted * std::ssize(pairs_) +
      (problem.holding_cost.table.empty() ? 0 : kEffortPerCostTableLookup);
}

size_t Costs::BytesFor(const Problem& problem) {
  const size_t size = problem.jobs.size();
  const size_t set = sets::WordsFor(static_cast<int>(size)) * sizeof(uint64_t);
  return 64 * size + 2 * sizeof(Pair) * problem.holding_cost.terms.size() +
         (128 + set) * problem.holding_cost.table.size();
}

void Costs::SetDues(const Problem& problem, std::span<const int> model_indices,
                    double latest) {
  const double step = problem.grid.step;
  for (size_t problem_index = 0; problem_index < model_indices.size();
       ++problem_index) {
    const int job = model_indices[problem_index];
    if (job == kNoJob) continue;
    const Job& source = problem.jobs[problem_index];
    double due = HasDueDates(problem.objective) ? *source.due / step : 0;
    if (std::abs(due - std::round(due)) <= StepTolerance(due)) {
      due = std::round(due);
    }
    effective_weights_[job] = source.weight;
    dues_[job] = std::min(due, latest);
    if (due >= latest || source.weight == 0) continue;
    weights_[job] = counts_late_jobs_ ? source.weight : source.weight * step;
    horizons_[job] = static_cast<Steps>(std::clamp<double>(
        counts_late_jobs_ ? std::floor(due) + 1 : std::ceil(due), 0,
        kBeyondHorizon));
  }
}

void Costs::SetHolding(const Problem& problem,
                       std::span<const int> model_indices) {
  const double step = problem.grid.step;
  const auto& [terms, by_count, table] = problem.holding_cost;
  for (size_t count = 1; count < by_count_.size(); ++count) {
    if (problem.objective == Objective::kMakespan) by_count_[count] = step;
    if (!by_count.empty()) by_count_[count] = by_count[count - 1] * step;
  }
  for (double& effective_weight : effective_weights_) {
    effective_weight =
        by_count_.back() / static_cast<double>(effective_weights_.size());
  }
  for (const HoldingCost::Entry& entry : table) {
    if (!CanApply(entry, model_indices)) continue;
    const double rate = entry.rate * step;
    for (const int problem_index : entry.jobs) {
      effective_weights_[model_indices[problem_index]] +=
          rate / static_cast<double>(entry.jobs.size() * table.size());
    }
    max_holding_rate_ = std::max(max_holding_rate_, rate);
  }
  max_holding_rate_ += std::ranges::max(by_count_);
  for (const HoldingCost::Entry& entry : terms) {
    if (!CanApply(entry, model_indices)) continue;
    const Pair pair = {model_indices[entry.jobs.front()],
                       model_indices[entry.jobs.back()], entry.rate * step};
    max_holding_rate_ += pair.rate;
    effective_weights_[pair.job] += pair.rate / 2;
    effective_weights_[pair.other] += pair.rate / 2;
    if (pair.job == pair.other) {
      own_rates_[pair.job] = pair.rate;
    } else {
      pairs_.push_back(pair);
    }
  }
}

bool Costs::IndexTable(const Problem& problem,
                       std::span<const int> model_indices, WorkMeter& meter) {
  table_.reserve(problem.holding_cost.table.size());
  for (const HoldingCost::Entry& entry : problem.holding_cost.table) {
    if (!meter.Spend(kNanosPerEntryIndexed +
                     kNanosPerJobIndexed * std::ssize(entry.jobs)))
      return false;
    if (!CanApply(entry, model_indices)) continue;
    decltype(State::left) set(sets::WordsFor(static_cast<int>(dues_.size())));
    for (const int problem_index : entry.jobs)
      sets::Insert(set, model_indices[problem_index]);
    table_[std::move(set)] = entry.rate * problem.grid.step;
  }
  return true;
}

double Costs::RateInTable(sets::SetView left) const {
  if (table_.empty()) return 0;
  const auto found =
      table_.find(decltype(State::left)(left.begin(), left.end()));
  return found == table_.end() ? 0 : found->second;
}

double Costs::SumOfRates(sets::SetView left) const {
  double rate = by_count_[CountOf(left)] + RateInTable(left);
  sets::ForEachMember(left, [&](int job) { rate += own_rates_[job]; });
  for (const Pair& pair : pairs_) {
    if (sets::Contains(left, pair.job) && sets::Contains(left, pair.other)) {
      rate += pair.rate;
    }
  }
  return rate;
}

double Costs::CostOfRun(const State& from, std::span<const int> order,
                        std::span<const int64_t> ends) const {
  double cost = 0;
  if (!has_holding_) {
    for (const int job : order) {
      cost += CompletionCost(job, static_cast<double>(ends[job]));
    }
    return cost;
  }
  const auto held = [&](int job) {
    return static_cast<double>(ends[job] - from.time);
  };
  auto left = from.left;
  double before = 0;
  for (size_t count = order.size(); const int job : order) {
    cost += (by_count_[count--] + RateInTable(left)) * (held(job) - before) +
            own_rates_[job] * held(job);
    before = held(job);
    sets::Erase(left, job);
  }
  for (const auto& [job, other, rate] : pairs_) {
    if (sets::Contains(from.left, job) && sets::Contains(from.left, other)) {
      cost += rate * std::min(held(job), held(other));
    }
  }
  return cost;
}

double Costs::ExpectedCostIfStarted(int job,
                                    const DiscreteDuration& distribution,
                                    double start, Steps age) const {
  const double room = dues_[job] - start;
  if (age == kUnstarted) {
    return weights_[job] * (counts_late_jobs_ ? distribution.Survival(room)
                                              : distribution.Loss(room));
  }
  const double passed = std::max<double>(room, age);
  const double late = distribution.Survival(passed);
  return weights_[job] / distribution.Survival(age) *
         (counts_late_jobs_
              ? late
              : distribution.Loss(passed) + (passed - room) * late);
}

Steps Costs::Horizon(sets::SetView left) const {
  Steps horizon = 0;
  sets::ForEachMember(
      left, [&](int job) { horizon = std::max(horizon, horizons_[job]); });
  return horizon;
}

double Costs::Slope(sets::SetView left) const {
  double slope = 0;
  if (counts_late_jobs_ || has_holding_) return slope;
  sets::ForEachMember(left, [&](int job) { slope += weights_[job]; });
  return slope;
}

}  // namespace punctual::scheduling
