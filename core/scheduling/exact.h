#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/base/allowance.h"
#include "core/scheduling/stored_table.h"

namespace punctual::scheduling {

// A guess at what SolveExactly takes. On several machines it is rough.
struct ExactSize {
  double pairs = 0;  // Of a state and an action.
  double seconds = 0;
  double bytes = 0;
  // With few jobs of few outcomes, most of the steps may never be met.
  bool may_be_sparse = false;
};
ExactSize GuessSize(const Model& model);

// Nothing if the allowance runs out.
std::optional<ExactAnswer> SolveExactly(const Model& model,
                                        Allowance& allowance);

// On one machine, weighted completion time and the makespan depend on the means
// alone, and a fixed order is best. Unless tables of all states are wanted, the
// search of `sequencing` finds it, which goes far beyond enumeration.
bool IsMatterOfOrder(const Model& model);

struct OrderAnswer {
  ExactAnswer best;
  Termination termination;
  double bound;
};
// It ends after about `seconds` of effort, as it does at the time limit.
absl::StatusOr<OrderAnswer> SolveAsOrder(const Model& model, double seconds,
                                         SolveContext& context);

}  // namespace punctual::scheduling
