// Seeded instances of the problems with approximation schemes. They have ties,
// zeros, decimals, and values that follow the weights.

#pragma once

#include "core/deadline/deadline.h"
#include "core/machines/machines.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {

void Fill(Random& random, int size, selection::KnapsackProblem& problem);
void Fill(Random& random, int size, selection::JobProblem& problem);
void Fill(Random& random, int size, machines::Problem& problem);
void Fill(Random& random, int size, deadline::Problem& problem);

// Steps, lines, curves or a mixture, for jobs that take this long together.
void SetRandomDiscount(Random& random, double total,
                       deadline::Problem& problem);

template <typename Problem>
Problem RandomChoice(Random& random, int size) {
  Problem problem;
  Fill(random, size, problem);
  return problem;
}

}  // namespace punctual::testing
