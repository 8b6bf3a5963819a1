// Looks up which edge a RoutingPolicy takes at a node.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "punctual/v1/routing.pb.h"
#include "punctual/v1/saved_answer.pb.h"
#include "server/engine/lookup.h"

namespace punctual::server {

// An edge as a policy names it, or a wait. The strings point into the policy.
struct ChosenEdge {
  std::optional<int> index;
  std::string_view next_node;
  std::string_view id;
  // Whether the edge comes from a run whose own steps include the time left,
  // and not from the late edge or from `extends_to_step`.
  bool is_within_run = false;
  // If set, there is no edge yet: the policy waits until this many steps are
  // left.
  std::optional<int64_t> wait_until_step = {};
};

// Returns the edge to take with `steps` left, or nothing if the policy does not
// say. With fewer than 0 steps that is the late edge. `parts` holds the rows of
// one node, in order: a long row is sent in several parts.
std::optional<ChosenEdge> EdgeAt(
    std::span<const v1::RoutingPolicy::Row* const> parts, int64_t steps);

// The module's `look_up`. The node defaults to the origin.
absl::StatusOr<Decision> LookUpRouting(const v1::SavedAnswer& answer,
                                       const State& given);

}  // namespace punctual::server
