// The interface through which a policy is simulated or evaluated.

#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "core/base/work_limit.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// Chooses which ready job to start when a machine is free. The choice must
// depend only on the state. Jobs have model indices.
class DispatchingRule {
 public:
  virtual ~DispatchingRule() = default;

  // Writes a key for each ready job. The job with the smallest key starts, and
  // the first one wins a tie. Returns false if the work limit runs out.
  virtual bool Rank(const State& state, std::span<const int> ready,
                    std::span<double> keys, WorkLimit& work_limit) = 0;

  // The rule ignores the time once both this step and the model's horizon have
  // passed.
  virtual Steps horizon() const { return 0; }

  // Returns all jobs in order if the rule is a priority list, and otherwise
  // none.
  virtual std::span<const int> priorities() const { return {}; }

  // Returns the job to start, or nullopt if the work limit runs out.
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
