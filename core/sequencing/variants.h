// Chooses a method for a sequencing problem and each of its variants.

#pragma once

#include <span>

#include "absl/status/statusor.h"
#include "core/sequencing/sequencing.h"

namespace punctual::sequencing {

// Solves a valid problem and each of its variants by a rule, over a shared
// lattice, or by a search.
absl::StatusOr<Solution> SolveVariants(const Problem& problem,
                                       SolveContext& context);

// The precedences among the unfinished jobs, numbered by their positions in
// `unfinished`. A running job precedes all others.
sets::Elements RemainingElements(const Problem& problem,
                                 std::span<const int> unfinished);

// Whether the solver may choose the method, including a rule. Setting a method,
// pruning or a reconstruction rules that out.
bool IsAutomatic(const sets::Search& search);

// The error for METHOD_RULE where no rule applies. `index` is 0 for the problem
// itself and i + 1 for variants[i].
absl::Status NoRuleError(size_t index);

}  // namespace punctual::sequencing
