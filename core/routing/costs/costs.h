// Routing for the least expected cost (Dean, section 3.2). With a late penalty
// M, and t steps left,
//
//   cost[destination][t] = the penalty for arriving then,
//   cost[node][t] = min over its edges of  c(t) + M Pr[duration > t]
//                   + sum over k <= t of Pr[duration = k] cost[target][t - k].
//
// The paper's equation 5 lacks the second term. A trip that is late ends there,
// and one that is stuck will be late. What is computed is the *saving*,
// M - cost, which is 0 when late and so a plain convolution.
//
// With a time of day, waiting is one more choice. It costs nothing and takes a
// step, so a traveller who waits with no step left is late.
//
// More time may cost more, so nothing is skipped: every edge is convolved, and
// self-loops count. For m edges and T steps it takes O(m T log^2 T).

#pragma once

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/routing/network/durations.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Replaces the least-expected-time policy in `solution` by the optimal one,
// unless the solve is interrupted.
void MinimiseCosts(const Network& network, const Windows& windows,
                   const Durations& durations, Solution& solution,
                   SolveContext& context);

}  // namespace punctual::routing
