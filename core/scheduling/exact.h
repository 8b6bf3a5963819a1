#pragma once

#include <optional>

#include "core/base/allowance.h"
#include "core/scheduling/exact_answer.h"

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

}  // namespace punctual::scheduling
