// The rollout algorithm: one step of policy improvement by simulation.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

// Implements Rollout of policy.h. A decision simulates the base rule up to
// `width` times `runs` times.
class RolloutRule final : public DispatchingRule {
 public:
  RolloutRule(const Model& model, std::unique_ptr<DispatchingRule> base,
              const Rollout& rollout);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  // Returns the position in `ready` of the job to start.
  std::optional<size_t> Decide(const State& state, std::span<const int> ready,
                               std::span<double> keys, WorkLimit& work_limit);

  // Returns the mean change from `base_costs_` if `job` starts first, or 0
  // unless that is a gain of more than one standard error.
  std::optional<double> CostChangeOf(const State& state, int job,
                                     WorkLimit& work_limit);
  std::optional<double> Run(const State& state, int job, int scenario,
                            WorkLimit& work_limit);

  const Model& model_;
  const std::unique_ptr<DispatchingRule> base_;
  const Rollout rollout_;
  Simulator simulator_;
  std::optional<Scenarios> scenarios_;
  // The cost of the base rule's own choice in each scenario.
  std::vector<double> base_costs_;
  // A cache of the earliest decisions, since runs often revisit their states.
  std::optional<StateIndex> cached_states_;
  std::vector<uint16_t> decisions_;
};

}  // namespace punctual::scheduling
