// The exact expected value of a plan.

#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/evaluation/process.h"

namespace punctual::evaluation {

struct Expectation {
  double value = 0;
  // The chance of coming to a state and time for which the plan says nothing,
  // counting each such visit.
  double gap_probability = 0;
  // The chance of stopping for any reason, as opposed to running out of steps.
  double stop_probability = 0;
  // The expected number of moves that take no time.
  double zero_time_moves = 0;
};

// Carries the walk's probability forward through time, by one zero-delay
// convolution per move: O(moves T log^2 T). The solvers work backward from the
// deadline, so this is a check on them as well. Returns INVALID_ARGUMENT if the
// walk can cycle for ever without taking time, and DEADLINE_EXCEEDED at the
// time limit.
absl::StatusOr<Expectation> Expect(const Process& process,
                                   SolveContext& context);

}  // namespace punctual::evaluation
