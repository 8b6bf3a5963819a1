// Encodes the likeliest route of a trip, with its diversions in words.

#pragma once

#include <cstddef>
#include <optional>

#include "core/routing/solution.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/clock.h"
#include "server/problems/routing/network.h"

namespace punctual::server {

v1::RoutingSummary::Choice EncodeChoice(const RoutingNetwork& network,
                                        int edge);

// `clock` starts at the departure, and `deadline` is in the user's unit. The
// legs are cut short where they would take more than `max_leg_bytes`.
v1::Route EncodeRoute(const RoutingNetwork& network,
                      const routing::Route& route, double deadline,
                      const std::optional<UnitClock>& clock,
                      size_t max_leg_bytes);

}  // namespace punctual::server
