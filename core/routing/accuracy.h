// How far a solution's value for the first origin can be trusted.

#pragma once

#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Computes Solution::round_off. It is 0 for a trip that is sure to be late, or
// sure to be on time along the least-expected-time path. With costs, it is
// above 0 only for a trip that pays nothing but the late penalty.
double RoundOffOf(const Network& network, const Windows& windows);

// Computes Solution::half_step_bias. With Problem::probability, it is the bias
// of the chance at the deadline that was found.
double HalfStepBiasOf(const Network& network, const Solution& solution);

// Whether rounding distorts the durations on the first origin's
// least-expected-time path.
bool IsGridCoarse(const Network& network);

}  // namespace punctual::routing
