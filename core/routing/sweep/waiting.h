// The choice between waiting at a node for a step and taking its best arc.

#pragma once

#include <cmath>

#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/sweep/block_argmax.h"

namespace punctual::routing {

// What an action achieves: a chance or a saving, and a detour (see
// block_argmax.h).
struct Prospect {
  double value = 0;
  double detour = 0;
};

// Whether the arc leads no nearer to the destination. Every cycle has such an
// arc.
inline bool LeadsAway(const Network& network, const Arc& arc) {
  const int tail = network.problem->edges[arc.edge].source;
  return arc.edge != network.let_edge[tail] &&
         network.let_time[arc.head] >= network.let_time[tail];
}

// Whether to wait instead of taking `arc`. On a tie the traveller drives,
// unless the arc leads away and the trip would end no sooner. So the policy
// does not keep circling until a better period starts. It may still go once
// round a cycle whose first arc leads nearer.
inline bool PrefersWaiting(const Network& network, const Arc& arc,
                           Prospect driving, Prospect waiting) {
  if (std::abs(driving.value - waiting.value) > kChanceTolerance) {
    return waiting.value > driving.value;
  }
  return LeadsAway(network, arc) &&
         driving.detour > waiting.detour - network.problem->grid.step / 2;
}

}  // namespace punctual::routing
