#include "cli/problems/routing/trip_policy.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "cli/report/side_calls.h"
#include "server/problems/routing/lookup.h"

namespace punctual::cli::page {

TripPolicy::TripPolicy(const v1::SavedAnswer& answer,
                       const v1::RoutingPolicy& policy)
    : answer_(answer), routing_(answer.request().routing()) {
  for (const v1::RoutingPolicy::Row& row : policy.rows()) {
    AtNode& node = nodes_[row.node()];
    for (const auto& run : row.runs()) node.runs.push_back(&run);
    node.parts.push_back(&row);
  }
}

const TripPolicy::AtNode* TripPolicy::Find(const std::string& node) const {
  const auto found = nodes_.find(node);
  return found == nodes_.end() ? nullptr : &found->second;
}

double TripPolicy::MeanTime(int edge) {
  const auto [mean, is_new] = means_.try_emplace(edge);
  if (is_new) mean->second = MeanOf(routing_.edges(edge).duration(), answer_);
  return mean->second;
}

Edges TripPolicy::Follow(double time_left) {
  const double step = answer_.summary().grid().step();
  // A policy may circle on edges that take next to no time.
  const size_t max_edges = nodes_.size() + 100;
  Edges path;
  const std::string* node = &routing_.origin();
  while (*node != routing_.destination() && path.size() < max_edges) {
    const std::optional<int> edge =
        EdgeFor(*node, std::round(time_left / step));
    if (!edge.has_value()) break;
    path.push_back(*edge);
    time_left -= MeanTime(*edge);
    node = &routing_.edges(*edge).target();
  }
  return path;
}

std::optional<int> TripPolicy::EdgeFor(const std::string& name,
                                       double steps_left) const {
  const AtNode* node = Find(name);
  if (node == nullptr) return std::nullopt;
  // A long mean time can leave fewer steps than an integer holds.
  const auto steps = static_cast<int64_t>(std::max(steps_left, -1.0));
  std::optional<server::ChosenEdge> edge = server::EdgeAt(node->parts, steps);
  // Like Evaluate, take the late edge where the policy has no decision.
  if (!edge.has_value()) edge = server::EdgeAt(node->parts, -1);
  return edge.has_value() ? edge->index : std::nullopt;
}

}  // namespace punctual::cli::page
