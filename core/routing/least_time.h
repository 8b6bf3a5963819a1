// The search for the least deadline with which a trip has a given chance.

#pragma once

#include <optional>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Whether a solve also tells the chances for earlier deadlines. That fails only
// if the departure is fixed and the period changes, for then less time left at
// the origin means a later departure.
bool CoversEarlierDeadlines(const Network& network);

// The least deadline for which `chances`, the first origin's at the network's
// deadline, are known to reach the problem's probability.
std::optional<Steps> EnoughSteps(const Network& network,
                                 const ValueFunction& chances);

// Solves the network for its deadline. The termination is kTimeLimit if that
// limit cut it short.
using SolveAtDeadline = absl::FunctionRef<absl::StatusOr<Solution>()>;

// Tries deadlines with `solve`, and returns the solution for the least that is
// enough, which the network then has too. The value and the bound are times.
// The bound is proved only if `solve` is exact. The first origin must have a
// route.
absl::StatusOr<Solution> SolveForLeastTime(Network& network,
                                           SolveAtDeadline solve,
                                           SolveContext& context);

}  // namespace punctual::routing
