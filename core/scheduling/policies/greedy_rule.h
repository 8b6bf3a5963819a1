// The policy that a linear approximation of the cost-to-go gives.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/scheduling/model/basis.h"
#include "core/scheduling/model/dispatching_rule.h"

namespace punctual::scheduling {

// The greedy policy: it minimises the expected immediate cost plus the
// approximate cost-to-go of the next state.
class GreedyRule final : public DispatchingRule {
 public:
  GreedyRule(const Model& model, std::shared_ptr<Basis> basis,
             std::vector<double> weights, double discount);
  GreedyRule(const Model& model, const Greedy& greedy);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  const Transitions transitions_;
  const std::shared_ptr<Basis> basis_;
  std::vector<double> weights_;
  const double discount_;
};

}  // namespace punctual::scheduling
