// Solves a network for one deadline, with independent durations.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/routing/network/network.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Runs the dynamic program for the problem's objective. The solution has no
// value or bound. At the time limit, its policy is as far as the sweep came.
absl::StatusOr<Solution> RunDynamicProgram(const Network& network,
                                           SolveContext& context);

// RunDynamicProgram, with the first origin's value and bound. At the time limit
// it falls back on the least-expected-time path, where that is better.
absl::StatusOr<Solution> SolveByDeadline(const Network& network,
                                         SolveContext& context);

// The solution that follows a path, with its chances as the first origin's
// values.
absl::StatusOr<Solution> SolutionAlong(EvaluatedPath path,
                                       const Network& network,
                                       SolveContext& context);

}  // namespace punctual::routing
