// Decodes the part of a Routing message that is the same for every trip: the
// edges, the periods, the scenarios and the unit.

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "punctual/v1/routing.pb.h"
#include "server/engine/names.h"
#include "server/engine/task.h"
#include "server/problems/routing/periods.h"

namespace punctual::server {

// A network in the core's terms.
struct RoutingNetwork {
  explicit RoutingNetwork(const SolveContext& context)
      : charge(context.memory()) {}

  // It has the nodes, the edges, the scenarios, the grid and the method. With
  // periods it also has a time of day, whose clock is left for a trip to set.
  routing::Problem problem;
  Names nodes{"node"};
  Names scenarios{"scenario"};
  DayPeriods periods;
  v1::TimeUnit unit = v1::TIME_UNIT_UNSPECIFIED;
  std::vector<std::string> edge_ids;
  size_t longest_id = 0;
  MemoryCharge charge;
};

// Decodes the task's Routing message, to which the paths of errors are
// relative. The core has yet to check the numbers.
absl::Status DecodeRoutingNetwork(const Task& task, RoutingNetwork& out,
                                  SolveContext& context);

}  // namespace punctual::server
