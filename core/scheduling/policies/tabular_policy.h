// Turns a Policy, which is plain data, into a DispatchingRule.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scheduling/model/dispatching_rule.h"

namespace punctual::scheduling {

// Returns the rule of a valid policy, with its rollout, or the index rule if it
// has no rule. The policy's rows are ignored, and it need not outlive the
// result.
std::unique_ptr<DispatchingRule> MakeDispatchingRule(const Model& model,
                                                     const Policy& policy);

// Looks decisions up in the rows of a valid policy, which must outlive this
// object. In a state that no row covers, the policy's rule decides.
class TabularPolicy final : public DispatchingRule {
 public:
  // The field path of an error is relative to the policy.
  static absl::StatusOr<std::unique_ptr<TabularPolicy>> Make(
      const Model& model, const Policy& policy, SolveContext& context);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;
  Steps horizon() const override { return horizon_; }
  std::span<const int> priorities() const override {
    return policy_.rows.empty() && !IsRuleMissing() ? rule_->priorities()
                                                    : std::span<const int>();
  }

  // Whether some state had neither a row nor a rule, so that the index rule
  // decided.
  bool is_incomplete() const { return is_incomplete_; }

 private:
  TabularPolicy(const Model& model, const Policy& policy,
                const WorkLimit& work_limit);

  bool IsRuleMissing() const {
    return std::holds_alternative<std::monostate>(policy_.rule);
  }
  // Returns nullopt for a stage that cannot follow the model's start state.
  std::optional<State> StateOf(const Stage& stage) const;
  int JobInRows(const State& state) const;

  const Model& model_;
  const Policy& policy_;
  const std::unique_ptr<DispatchingRule> rule_;
  StateIndex stages_;
  // The rows of each stage. A long row may be split into consecutive parts.
  Buffer<std::span<const Policy::Row>> rows_;
  Steps horizon_ = 0;
  bool is_incomplete_ = false;
};

}  // namespace punctual::scheduling
