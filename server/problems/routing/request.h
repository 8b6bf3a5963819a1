// Decodes a Routing message: its network, its trip, and the nodes that its
// tables are asked for.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "server/engine/clock.h"
#include "server/engine/task.h"
#include "server/problems/routing/network.h"

namespace punctual::server {

// The clock time that stays fixed, whatever deadline a trip turns out to have.
struct TripClock {
  routing::TimeOfDay::Anchor anchor = routing::TimeOfDay::Anchor::kDeparture;
  double seconds = 0;  // Since midnight, from 0 to a whole day.
  v1::TimeUnit unit = v1::TIME_UNIT_UNSPECIFIED;

  // Sets the clock of the problem's time of day, if it has one.
  void ApplyTo(routing::Problem& problem) const;

  // Returns the clock that starts at the departure of a trip with `deadline`.
  UnitClock FromDeparture(double deadline) const;
};

// A routing request in the core's terms.
struct RoutingRequest : RoutingNetwork {
  using RoutingNetwork::RoutingNetwork;

  std::optional<int> origin;  // Absent for all origins.
  std::optional<TripClock> clock;
  // The nodes that the two tables are asked for. A policy of SCOPE_START also
  // covers the nodes that it leads to from these.
  std::vector<int> value_nodes;
  std::vector<int> policy_nodes;
};

absl::StatusOr<std::shared_ptr<RoutingRequest>> DecodeRouting(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
