// Turns a plan for a trip into a process that core/evaluation can value.

#pragma once

#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "core/evaluation/process.h"
#include "core/routing/policy.h"
#include "core/routing/problem.h"

namespace punctual::routing {

// Edges from the first origin to the destination.
using Path = std::vector<int>;

// A policy has an entry for every node. A run with no edge is a gap in the
// policy, where the node's late edge is taken. If there is no late edge either,
// the traveller stays, and is late.
using Plan = std::variant<Policy, Path>;

// The plan's edges must be connected. The problem must have a deadline, and no
// probability. The process covers its periods and scenarios. A trip that is
// late goes on with the durations of the deadline's period.
absl::StatusOr<evaluation::Process> ProcessOf(const Problem& problem,
                                              const Plan& plan,
                                              SolveContext& context);

}  // namespace punctual::routing
