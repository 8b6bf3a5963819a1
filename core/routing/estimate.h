#pragma once

#include <cstddef>

#include "core/base/outcome.h"
#include "core/routing/network.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// What a sweep keeps for each node and arc, for either objective.
size_t SweepBytes(const Windows& windows);

// One signal for every node, over its whole window.
size_t SignalBytes(const Windows& windows);

// What discretising and sweeping take.
Estimate EstimateSweep(const Network& network, const Windows& windows);

}  // namespace punctual::routing
