#pragma once

#include <span>

#include "absl/status/statusor.h"
#include "core/sequencing/sequencing.h"

namespace punctual::sequencing {

// Solves a valid problem and each of its variants: by a rule, over a lattice
// that they share, or by a search.
absl::StatusOr<Solution> AnswerQuestions(const Problem& problem,
                                         SolveContext& context);

// The precedences among the unfinished jobs, by their places in that list. The
// one that is running goes before all.
sets::Elements Remainder(const Problem& problem,
                         std::span<const int> unfinished);

// Whether a rule may answer. To ask for a way of searching is to ask for a
// search.
bool IsFree(const sets::Search& search);

// Question 0 is the problem itself, and the others are its variants.
absl::Status NoRuleFor(size_t question);

}  // namespace punctual::sequencing
