// Input validation shared by the problems on this engine. Errors follow
// core/base/errors.h.

#pragma once

#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/errors.h"
#include "core/base/solve_context.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sets {

// Checks that each of "edges" has a valid source and target and a non-negative
// `amount`, which errors call `field`.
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

// Checks the precedences and the search options for `count` elements. Only
// sequencing sets `allows_all_methods`, which admits kLattice and kRule.
absl::Status Validate(const Elements& elements, int count,
                      bool allows_all_methods = false);

// Returns an error about "plan" if an element's place is earlier than that of a
// predecessor. A place is a position in an order, or the number of a station.
absl::Status CheckPlaces(const Elements& elements, std::span<const int> places);

// Returns an error about "plan" unless `order` has every element once and
// satisfies the precedences.
absl::Status CheckOrder(const Elements& elements, int count,
                        std::span<const int> order);

// Charges the memory that a problem needs before any search, or returns an
// error if it does not fit.
absl::StatusOr<MemoryCharge> ChargeSetUp(size_t bytes, SolveContext& context);

}  // namespace punctual::sets
