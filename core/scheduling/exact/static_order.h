#pragma once

#include "absl/status/statusor.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// On one machine, weighted completion time and the makespan depend on the means
// alone, and a fixed order is best. Unless tables of all states are wanted, the
// search of `sequencing` finds it, which goes far beyond enumeration.
bool HasOptimalStaticOrder(const Model& model);

struct StaticOrderAnswer {
  ExactAnswer best;
  Termination termination;
  double bound;
};
// It ends after about that much effort, as it does at the time limit.
absl::StatusOr<StaticOrderAnswer> SolveStaticOrder(const Model& model,
                                                   int64_t effort,
                                                   SolveContext& context);

}  // namespace punctual::scheduling
