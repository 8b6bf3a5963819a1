#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scheduling/policies/dispatching_rule.h"

namespace punctual::scheduling {

// The rule of a valid policy with its rollout, or else the index rule. The
// policy may go once this is made.
std::unique_ptr<DispatchingRule> MakeDispatchingRule(const Model& model,
                                                     const Policy& policy);

// Follows the rows of a valid policy, which must outlive it, and where they are
// silent its rule.
class TabularPolicy final : public DispatchingRule {
 public:
  // An error is about a field within the policy.
  static absl::StatusOr<std::unique_ptr<TabularPolicy>> Make(
      const Model& model, const Policy& policy, SolveContext& context);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;
  Steps horizon() const override { return horizon_; }
  std::span<const int> priorities() const override {
    return policy_.rows.empty() && !IsRuleMissing() ? rule_->priorities()
                                                    : std::span<const int>();
  }

  // Whether it has had to take the index rule for want of a row and a rule.
  bool is_incomplete() const { return is_incomplete_; }

 private:
  TabularPolicy(const Model& model, const Policy& policy,
                const WorkLimit& work_limit);

  bool IsRuleMissing() const {
    return std::holds_alternative<std::monostate>(policy_.rule);
  }
  // Nothing if it lies before the start.
  std::optional<State> StateOf(const Stage& stage) const;
  int JobInRows(const State& state) const;

  const Model& model_;
  const Policy& policy_;
  const std::unique_ptr<DispatchingRule> rule_;
  StateIndex stages_;
  // By stage. A long row comes in parts that follow each other.
  Buffer<std::span<const Policy::Row>> rows_;
  Steps horizon_ = 0;
  bool is_incomplete_ = false;
};

}  // namespace punctual::scheduling
