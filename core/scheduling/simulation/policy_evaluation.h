#pragma once

#include <cstdint>
#include <vector>

#include "core/scheduling/phase_runner.h"
#include "core/scheduling/policies/dispatching_rule.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

struct EvaluationEffort {
  const Cap& exact;
  const Cap& simulating;
  double simulating_factor = 1;  // On that cap. It may be infinite.
  int runs = 0;
  uint64_t seed = 0;
  bool always_simulates = false;

  double for_simulating() const {
    return simulating_factor * static_cast<double>(simulating.value());
  }
};

// What a quick decider starts now. Jobs have the problem's numbers.
std::vector<int> FirstDecisions(const Model& model, DispatchingRule& rule);

// Exactly if that effort is enough, and otherwise by simulation. It takes the
// rest of the time limit. If that leaves no time to decide what starts now,
// `start_now` is empty.
Valuation EvaluatePolicy(const Model& model, DispatchingRule& rule,
                         const EvaluationEffort& effort, PhaseRunner& phases);

}  // namespace punctual::scheduling
