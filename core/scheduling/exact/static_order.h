// The cases in which a static order of the jobs is an optimal policy.

#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// On one machine, expected weighted completion time and makespan depend only on
// the mean durations, so a static order is optimal. Returns whether the model
// is such a case and does not ask for the values or policy of all states. The
// deterministic search of core/sequencing then finds the order, for far more
// jobs than enumeration can.
bool HasOptimalStaticOrder(const Model& model);

struct StaticOrderAnswer {
  ExactAnswer best;
  Termination termination;
  double bound;
};
// Finds the best static order. After about `effort`, in the units of
// WorkLimit::Spend, or at the time limit, it returns the best order so far with
// a lower bound.
absl::StatusOr<StaticOrderAnswer> SolveStaticOrder(const Model& model,
                                                   int64_t effort,
                                                   SolveContext& context);

}  // namespace punctual::scheduling
