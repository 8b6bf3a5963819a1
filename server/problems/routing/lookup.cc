#include "server/problems/routing/lookup.h"

#include <string>
#include <vector>

#include "core/base/errors.h"
#include "core/base/near_names.h"
#include "core/base/status_macros.h"
#include "server/engine/policy_runs.h"

namespace punctual::server {
namespace {

absl::Status CheckIsNode(const v1::Routing& routing, const std::string& node) {
  NearNames near(node);
  for (const v1::Routing::Edge& edge : routing.edges()) {
    if (edge.source() == node || edge.target() == node) return absl::OkStatus();
    near.Consider(edge.source());
    near.Consider(edge.target());
  }
  return InvalidField("state.at", Quote(node) + " is no node" + near.Hint());
}

Decision DecisionFor(const ChosenEdge& edge) {
  return {{std::string(edge.next_node)}, std::string(edge.id)};
}

}  // namespace

std::optional<ChosenEdge> EdgeAt(
    std::span<const v1::RoutingPolicy::Row* const> parts, int64_t steps) {
  for (const v1::RoutingPolicy::Row* row : parts) {
    if (const v1::RoutingPolicy::Run* run = RunAt(*row, steps)) {
      return ChosenEdge{
          run->has_edge() ? std::optional(run->edge()) : std::nullopt,
          run->next_node(), run->edge_id(), steps <= run->last_step()};
    }
    const bool extends_late_edge = row->runs().empty() &&
                                   row->has_extends_to_step() &&
                                   steps <= row->extends_to_step();
    if (row->has_late_edge() && (steps < 0 || extends_late_edge)) {
      return ChosenEdge{row->late_edge(), row->late_next_node(),
                        row->late_edge_id()};
    }
  }
  return std::nullopt;
}

absl::StatusOr<Decision> LookUpRouting(const v1::SavedAnswer& answer,
                                       const State& state) {
  PUNCTUAL_RETURN_IF_ERROR(CheckStateHasOnly(state, {"at", "left"}));
  const v1::Routing& trip = answer.request().routing();
  const std::string node = state.at.value_or(trip.origin());
  if (node == trip.destination()) return Decision{};
  const auto is_of_node = [&](const auto& row) { return row.node() == node; };
  std::vector<const v1::RoutingPolicy::Row*> parts;
  for (const auto& row : answer.plan().routing_policy().rows()) {
    if (is_of_node(row)) parts.push_back(&row);
  }
  if (parts.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckIsNode(trip, node));
    return NotCovered("a node " + Quote(node));
  }
  if (state.left.value_or(0) < 0) {
    if (const auto late_edge = EdgeAt(parts, -1))
      return DecisionFor(*late_edge);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const int steps,
                            StepsLeft(answer, state, /*rounds_up=*/false));
  if (const auto edge = EdgeAt(parts, steps)) {
    Decision decision = DecisionFor(*edge);
    // Beyond its last step a run need not achieve the optimal value.
    if (edge->is_within_run)
      decision.value = FindValue(answer, is_of_node, steps);
    return decision;
  }
  if (const double deadline = answer.summary().routing().deadline();
      *state.left > deadline) {
    return InvalidField("state.left", "is " + FormatNumber(*state.left) +
                                          ", beyond the answer's deadline of " +
                                          FormatNumber(deadline));
  }
  return NotCovered(Quote(node) + " with " + FormatNumber(*state.left) +
                    " left");
}

}  // namespace punctual::server
