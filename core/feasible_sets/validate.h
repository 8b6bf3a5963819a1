// Checks that all the problems need. Errors follow core/base/errors.h.

#pragma once

#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/errors.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sets {

// For "edges" with a source, a target and an amount that is at least 0.
template <typename Edge>
absl::Status CheckEdges(const std::vector<Edge>& edges, int count,
                        std::string_view field, double Edge::* amount) {
  for (size_t i = 0; i < edges.size(); ++i) {
    absl::Status status = CheckIndex("source", edges[i].source, count);
    status.Update(CheckIndex("target", edges[i].target, count));
    status.Update(CheckNonNegative(field, edges[i].*amount));
    if (!status.ok()) return Within("edges", i, status);
  }
  return absl::OkStatus();
}

absl::Status CheckPrecedences(std::span<const std::string> names, int count,
                              std::span<const Arc> precedences);

// The precedences and the search, for `count` elements. Only sequencing
// `has_every_method`.
absl::Status Validate(const Elements& elements, int count,
                      bool has_every_method = false);

// An error about "plan", if an element's place is earlier than a predecessor's.
absl::Status CheckPlaces(const Elements& elements, std::span<const int> places);

// Likewise for an order, which must have every element once.
absl::Status CheckOrder(const Elements& elements, int count,
                        std::span<const int> order);

// Charges what a problem takes before any search, or refuses it.
absl::StatusOr<MemoryCharge> ChargeSetUp(size_t bytes, SolveContext& context);

}  // namespace punctual::sets
