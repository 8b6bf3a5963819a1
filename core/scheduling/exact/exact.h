#pragma once

#include <optional>

#include "core/base/work_limit.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// A guess at what SolveExactly takes. On several machines it errs high.
struct ExactSize {
  double pairs = 0;   // Of a state and an action.
  double effort = 0;  // As WorkLimit::Spend counts it.
  double bytes = 0;
  // Whether few outcomes or precedence may keep most states from being met.
  bool may_be_far_too_high = false;
};
ExactSize EstimateExactSize(const Model& model);

// Nothing if the work limit runs out.
std::optional<ExactAnswer> SolveExactly(const Model& model,
                                        WorkLimit& work_limit);

}  // namespace punctual::scheduling
