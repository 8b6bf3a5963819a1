// Decodes a Routing message, and the nodes that its tables are asked for.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/problem.h"
#include "server/engine/names.h"
#include "server/engine/task.h"

namespace punctual::server {

// A routing request in the core's terms.
struct RoutingRequest {
  explicit RoutingRequest(const SolveContext& context)
      : charge(context.memory()) {}

  routing::Problem problem;
  Names nodes{"node"};
  std::vector<std::string> edge_ids;
  size_t longest_id = 0;
  std::optional<int> origin;  // Absent for all origins.
  // The nodes that the two tables are asked for. A policy of SCOPE_START also
  // covers the nodes that it leads to from these.
  std::vector<int> value_nodes;
  std::vector<int> policy_nodes;
  MemoryCharge charge;
};

absl::StatusOr<std::shared_ptr<const RoutingRequest>> DecodeRouting(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
