#pragma once

#include <utility>
#include <vector>

#include "core/routing/problem.h"

namespace punctual::testing {

// From node 0 to `destination`, which is the last.
inline routing::Problem TripOver(std::vector<routing::Edge> edges,
                                 int destination, double deadline) {
  routing::Problem problem;
  problem.node_count = destination + 1;
  problem.edges = std::move(edges);
  problem.origins = {0};
  problem.destination = destination;
  problem.deadline = deadline;
  return problem;
}

}  // namespace punctual::testing
