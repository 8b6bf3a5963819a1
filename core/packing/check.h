// The final check of a packing or a line (core/base/plan_check.h).

#pragma once

#include "absl/status/status.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"

namespace punctual::packing {

// The problem must be valid and feasible.
absl::Status CheckSolution(const BinProblem& problem,
                           const BinSolution& solution);
absl::Status CheckSolution(const LineProblem& problem,
                           const LineSolution& solution);

}  // namespace punctual::packing
