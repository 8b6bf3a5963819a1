// Warnings that the data behind a routing answer are missing or too few.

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

// Warns if the scenarios are a sample that is too small to support a promise of
// `probability`.
void WarnOfFewScenarios(const routing::Problem& problem, double probability,
                        Warnings& warnings);

// Warns if the route's edges, in the periods in which the trip expects to enter
// them, rest on too few observations: if most have a single one and there are
// no scenarios, or if edges that take a quarter of the travel time have too few
// labelled samples to support `probability`.
void WarnOfFewObservations(const v1::Routing& message,
                           const RoutingNetwork& network,
                           const routing::Timeline& timeline, Steps deadline,
                           const routing::Route& route, double probability,
                           Warnings& warnings);

}  // namespace punctual::server
