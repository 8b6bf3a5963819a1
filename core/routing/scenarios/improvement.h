// Improves a policy for a few scenarios. The time left at a node is evidence of
// the scenario, which the policy for the pooled durations ignores.

#pragma once

#include <span>

#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/network/scenario_view.h"
#include "core/routing/policy.h"

namespace punctual::routing {

// Whether ImprovePolicy applies. It works on dense tables by direct loops, so
// the problem must be small, and no edge may take zero steps.
bool CanImprovePolicy(const Network& network,
                      std::span<const ScenarioView> scenarios,
                      const SolveContext& context);

// Writes to `improved` a policy that is at least as good as `policy` for a trip
// from the first origin with `deadline` steps left. `improved` must have its
// late edges and no runs, and its memory goes to `charge`. Returns false if the
// solve is interrupted.
//
// In each round, a forward pass finds the weight of every scenario in every
// state, and a backward pass takes the action that is best under those weights.
// A state's weights depend only on states with more time left, so no round
// makes the policy worse. The result is a local optimum at best.
[[nodiscard]] bool ImprovePolicy(const Network& network,
                                 std::span<const ScenarioView> scenarios,
                                 Steps deadline, const Policy& policy,
                                 Policy& improved, MemoryCharge& charge,
                                 SolveContext& context);

}  // namespace punctual::routing
