// Evaluates a dispatching rule, exactly or by simulation.

#pragma once

#include <cstdint>
#include <vector>

#include "core/scheduling/model/dispatching_rule.h"
#include "core/scheduling/phase_runner.h"
#include "core/scheduling/scheduling.h"

namespace punctual::scheduling {

// The limits on exact evaluation and on simulation.
struct EvaluationEffort {
  const Cap& exact;
  const Cap& simulating;
  // A factor on the cap `simulating`. It may be infinite.
  double simulating_factor = 1;
  int runs = 0;  // The most runs to simulate.
  uint64_t seed = 0;
  bool always_simulates = false;  // Even if the exact value was found.

  double for_simulating() const {
    return simulating_factor * static_cast<double>(simulating.value());
  }
};

// Returns the jobs that `rule` starts now, by the problem's indices. No limit
// applies, so the rule must be quick.
std::vector<int> FirstDecisions(const Model& model, DispatchingRule& rule);

// Evaluates `rule` exactly if `effort.exact` is enough, and otherwise by
// simulation. It may use all the remaining time. `start_now` is empty if there
// was no time even for the first decisions.
Valuation EvaluatePolicy(const Model& model, DispatchingRule& rule,
                         const EvaluationEffort& effort, PhaseRunner& phases);

}  // namespace punctual::scheduling
