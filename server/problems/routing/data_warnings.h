// Warnings that the data behind a routing answer are missing or too few.

#pragma once

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/routing/network/timeline.h"
#include "core/routing/solution.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/summary.h"
#include "server/problems/routing/network.h"

namespace punctual::server {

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

// Warns if most edges of the route have a single observation for the period in
// which the trip expects to enter them. Scenarios are not looked at, since they
// hold the variation that a single observation lacks.
void WarnOfSingleObservations(const v1::Routing& message,
                              const RoutingNetwork& network,
                              const routing::Timeline& timeline, Steps deadline,
                              const routing::Route& route, Warnings& warnings);

}  // namespace punctual::server
