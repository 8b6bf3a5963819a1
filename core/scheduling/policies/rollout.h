#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

// See Rollout. A decision takes up to `width` times `runs` runs of the base.
class RolloutRule final : public DispatchingRule {
 public:
  RolloutRule(const Model& model, std::unique_ptr<DispatchingRule> base,
              const Rollout& rollout);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  // The place in `ready` of the best.
  std::optional<size_t> Decide(const State& state, std::span<const int> ready,
                               std::span<double> keys, WorkLimit& work_limit);

  // What starting `job` changes from `base_costs_`, or 0 unless it clearly
  // gains.
  std::optional<double> CostChangeOf(const State& state, int job,
                                     WorkLimit& work_limit);
  std::optional<double> Run(const State& state, int job, int scenario,
                            WorkLimit& work_limit);

  const Model& model_;
  const std::unique_ptr<DispatchingRule> base_;
  const Rollout rollout_;
  Simulator simulator_;
  std::optional<Scenarios> scenarios_;
  std::vector<double> base_costs_;  // After the base's own choice, by scenario.
  // The first decisions that it has made, since runs often come to them again.
  std::optional<StateIndex> cached_states_;
  std::vector<uint16_t> decisions_;
};

}  // namespace punctual::scheduling
