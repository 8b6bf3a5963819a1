#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "core/base/work_limit.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// A policy at work on a model. Its choice depends on the state alone.
class DispatchingRule {
 public:
  virtual ~DispatchingRule() = default;

  // Gives each of the ready jobs a key, of which the first least one starts.
  // False if the work limit runs out.
  virtual bool Rank(const State& state, std::span<const int> ready,
                    std::span<double> keys, WorkLimit& work_limit) = 0;

  // Once this step and the model's horizon have passed, it ignores the time.
  virtual Steps horizon() const { return 0; }

  // If it is a priority list, all the jobs in that order.
  virtual std::span<const int> priorities() const { return {}; }

  std::optional<int> Choose(const State& state, std::span<const int> ready,
                            WorkLimit& work_limit) {
    if (ready.size() == 1) return ready[0];
    keys_.resize(ready.size());
    if (!Rank(state, ready, keys_, work_limit)) return std::nullopt;
    return ready[std::ranges::min_element(keys_) - keys_.begin()];
  }

 private:
  std::vector<double> keys_;
};

}  // namespace punctual::scheduling
