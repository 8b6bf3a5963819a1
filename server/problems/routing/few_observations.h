// Warnings that the data behind a routing answer are too few for its promise.

#pragma once

#include "core/routing/network/timeline.h"
#include "core/routing/solution.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/summary.h"
#include "server/problems/routing/network.h"

namespace punctual::server {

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
