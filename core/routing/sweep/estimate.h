// Estimates of the memory and work of a sweep.

#pragma once

#include <cstddef>

#include "core/base/outcome.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"

namespace punctual::routing {

// The bytes of bookkeeping that a sweep keeps for its nodes and arcs, under
// either objective.
size_t SweepBytes(const Windows& windows);

// The bytes of one signal for every node, over its whole window.
size_t SignalBytes(const Windows& windows);

// The memory and work of discretising and sweeping.
Estimate EstimateSweep(const Network& network, const Windows& windows);

}  // namespace punctual::routing
