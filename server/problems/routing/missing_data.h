// The warning that edges lack data for a period or a scenario.

#pragma once

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/routing/network/timeline.h"
#include "core/routing/solution.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/summary.h"
#include "server/problems/routing/network.h"

namespace punctual::server {

// Returns a phrase such as "3 of 8 (37.5%)". `all` must be above 0.
std::string ShareInWords(int64_t part, int64_t all);

// Warns of edges that take a duration pooled from other periods or scenarios,
// in a period that the trip meets. A `duration` that is given without labels is
// not pooled: it is what the user wants wherever no other applies. `route` may
// be null. It fails only if the call is cancelled.
absl::Status WarnOfPooledDurations(const v1::Routing& message,
                                   const RoutingNetwork& network,
                                   const routing::Timeline& timeline,
                                   const routing::Route* route,
                                   SolveContext& context, Warnings& warnings);

}  // namespace punctual::server
