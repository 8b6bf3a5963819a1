// The exact on-time chance of a given policy, for every amount of time left at
// the first origin.

#pragma once

#include <span>

#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/policy.h"

namespace punctual::routing {

// Writes the chances under `times`, with 0 to network.deadline steps left, to
// `chances`. `min_left` is MinStepsLeft for those times. Only the states that
// the policy can reach are computed. Returns false if the solve is interrupted.
//
// A trip that comes back to a node without taking any time counts as late.
// That is exact for deterministic times, and for the on-time solver's policies
// under any of the durations that were pooled to find them.
[[nodiscard]] bool FindPolicyChances(const Network& network,
                                     const TravelTimes& times,
                                     std::span<const Steps> min_left,
                                     const Policy& policy,
                                     std::span<double> chances,
                                     SolveContext& context);

}  // namespace punctual::routing
