// Chooses an exact dynamic program for a model, and estimates its size.

#pragma once

#include <optional>

#include "core/base/work_limit.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// An estimate of what SolveExactly needs. On several machines it errs high.
struct ExactSize {
  double pairs = 0;   // The number of state-action pairs.
  double effort = 0;  // In the units of WorkLimit::Spend.
  double bytes = 0;
  // Whether most states may be unreachable, because durations have few outcomes
  // or jobs have precedence constraints.
  bool may_be_far_too_high = false;
};
ExactSize EstimateExactSize(const Model& model);

// Returns an optimal policy, or nullopt if the work limit runs out.
std::optional<ExactAnswer> SolveExactly(const Model& model,
                                        WorkLimit& work_limit);

}  // namespace punctual::scheduling
