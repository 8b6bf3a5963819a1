// Dispatching rules that compute each job's priority independently of the
// others.

#pragma once

#include <span>
#include <vector>

#include "core/scheduling/model/dispatching_rule.h"

namespace punctual::scheduling {

class PriorityListRule final : public DispatchingRule {
 public:
  // `order` must hold every job once.
  explicit PriorityListRule(std::vector<int> order);

  // Makes the index rule, which is the order of the model's indices.
  explicit PriorityListRule(const Model& model);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;
  std::span<const int> priorities() const override { return order_; }

 private:
  std::vector<int> order_;
  std::vector<int> places_;  // Each job's position in `order_`.
};

// Implements DueDateRule of policy.h.
class ApparentTardinessCostRule final : public DispatchingRule {
 public:
  ApparentTardinessCostRule(const Model& model, const DueDateRule& rule);

  // Returns the parameters for a look-ahead of `durations` mean durations.
  static DueDateRule RuleFor(const Model& model, double durations = 2);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  const Model& model_;
  const double look_ahead_;     // In steps.
  std::vector<double> ratios_;  // log(mean duration / weight), by job.
};

}  // namespace punctual::scheduling
