#include "core/scheduling/policies/priority_rules.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "core/base/gap.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

PriorityListRule::PriorityListRule(std::vector<int> order)
    : order_(std::move(order)), places_(order_.size()) {
  for (int place = 0; const int job : order_) places_[job] = place++;
  // A job that is listed twice would hide a missing one.
  assert(std::ranges::all_of(
      std::views::iota(0, static_cast<int>(order_.size())),
      [&](int job) { return order_[places_[job]] == job; }));
}

PriorityListRule::PriorityListRule(const Model& model) : order_(model.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  places_ = order_;
}

bool PriorityListRule::Rank(const State& /*state*/, std::span<const int> ready,
                            std::span<double> keys, WorkLimit& work_limit) {
  for (size_t i = 0; i < ready.size(); ++i) keys[i] = places_[ready[i]];
  return work_limit.Spend(kEffortPerListRank * std::ssize(ready));
}

ApparentTardinessCostRule::ApparentTardinessCostRule(const Model& model,
                                                     const DueDateRule& rule)
    : model_(model),
      look_ahead_(
          std::max(rule.look_ahead / model.problem().grid.step, 1e-100)) {
  for (int job = 0; job < model.size(); ++job) {
    const double weight = model.costs().weight(job);
    const double mean = std::max(model.distribution(job).mean(), 1e-100);
    ratios_.push_back(weight > 0 ? std::log(mean) - std::log(weight)
                                 : kInfinity);
  }
}

DueDateRule ApparentTardinessCostRule::RuleFor(const Model& model,
                                               double durations) {
  const double mean = std::max(model.work() / std::max(model.size(), 1), 1.0);
  return {durations * mean * model.problem().grid.step};
}

bool ApparentTardinessCostRule::Rank(const State& state,
                                     std::span<const int> ready,
                                     std::span<double> keys,
                                     WorkLimit& work_limit) {
  const Costs& costs = model_.costs();
  for (size_t i = 0; i < ready.size(); ++i) {
    const DiscreteDuration& distribution = model_.distribution(ready[i]);
    const double room = costs.due(ready[i]) - static_cast<double>(state.time);
    keys[i] = ratios_[ready[i]] +
              std::max(room - distribution.mean(), 0.0) / look_ahead_;
    if (costs.counts_late_jobs() && room < distribution.max()) {
      keys[i] -= std::log(std::max(1 - distribution.Survival(room), 0.0));
    }
  }
  return work_limit.Spend((costs.counts_late_jobs() ? kEffortPerLateJobRank
                                                    : kEffortPerTardinessRank) *
                          std::ssize(ready));
}

}  // namespace punctual::scheduling
