// Deciders that look at each job alone.

#pragma once

#include <span>
#include <vector>

#include "core/scheduling/policies/dispatching_rule.h"

namespace punctual::scheduling {

class PriorityListRule final : public DispatchingRule {
 public:
  // Every job once.
  explicit PriorityListRule(std::vector<int> order);

  // The index rule, by which the model numbers its jobs.
  explicit PriorityListRule(const Model& model);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;
  std::span<const int> priorities() const override { return order_; }

 private:
  std::vector<int> order_;
  std::vector<int> places_;
};

// See DueDateRule.
class ApparentTardinessCostRule final : public DispatchingRule {
 public:
  ApparentTardinessCostRule(const Model& model, const DueDateRule& rule);

  // It looks ahead by this many mean durations.
  static DueDateRule RuleFor(const Model& model, double durations = 2);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  const Model& model_;
  const double look_ahead_;     // In steps.
  std::vector<double> ratios_;  // The logarithm of mean over weight.
};

}  // namespace punctual::scheduling
