#pragma once

#include <optional>
#include <vector>

#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/filter.h"
#include "core/routing/network.h"
#include "core/routing/windows.h"

namespace punctual::routing {

convolution::Strategy StrategyOf(Method method);

// The durations of the arcs on the grid, each as far as its window reaches. Tap
// 0 is an edge's least duration.
struct Durations {
  std::vector<convolution::Filter> filters;  // By arc.
  std::vector<Arena> arenas;
};

// What Discretise allocates.
size_t DurationBytes(const Network& network, const Windows& windows);

// Uses the context's threads. Nothing if the solve is interrupted.
std::optional<Durations> Discretise(const Network& network,
                                    const Windows& windows,
                                    SolveContext& context);

}  // namespace punctual::routing
