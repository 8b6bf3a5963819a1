#include "core/scheduling/policies/greedy_rule.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace punctual::scheduling {

GreedyRule::GreedyRule(const Model& model, std::shared_ptr<Basis> basis,
                       std::vector<double> weights, double discount)
    : transitions_(model),
      basis_(std::move(basis)),
      weights_(std::move(weights)),
      discount_(discount) {}

GreedyRule::GreedyRule(const Model& model, const Greedy& greedy)
    : GreedyRule(model, std::make_shared<TermBasis>(model, greedy.terms), {},
                 greedy.discount) {
  for (const Term& term : greedy.terms) weights_.push_back(term.weight);
}

bool GreedyRule::Rank(const State& state, std::span<const int> ready,
                      std::span<double> keys, WorkLimit& work_limit) {
  State settled = state;
  transitions_.ClampToHorizon(settled);
  for (size_t i = 0; i < ready.size(); ++i) {
    keys[i] = 0;
    const auto add = [&](const Transitions::Outcome& outcome) {
      const auto rest = basis_->Sum(outcome.next, weights_, work_limit);
      keys[i] +=
          outcome.probability *
          (outcome.cost + Discounted(discount_, outcome) * rest.value_or(0));
      return rest.has_value();
    };
    if (!transitions_.ForEach(settled, ready[i], work_limit, add)) return false;
  }
  // Keys within round-off of the minimum tie, and the index rule breaks the
  // tie.
  const double least = std::ranges::min(keys);
  for (double& key : keys) {
    if (key - least <= 1e-12 * std::abs(least)) key = least;
  }
  return true;
}

}  // namespace punctual::scheduling
