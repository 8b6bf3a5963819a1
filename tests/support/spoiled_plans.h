// For the tests of each problem's final check, `CheckSolution`.

#pragma once

#include <gmock/gmock.h>

#include <string>

#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {

// The check accepts the solver's own solution, and refuses it for `fault` once
// `spoil` has changed it.
template <typename Problem, typename Spoil>
void ExpectCheckRefuses(const Problem& problem, const std::string& fault,
                        Spoil spoil) {
  auto solution = SolutionOf(problem);
  EXPECT_EQ(CheckSolution(problem, solution), absl::OkStatus());
  spoil(solution);
  EXPECT_THAT(CheckSolution(problem, solution),
              FailsWith(absl::StatusCode::kInternal, fault));
}

// The check refuses a wrong value, and a bound on either side of an optimum.
template <typename Problem>
void ExpectCheckRefusesWrongFigures(const Problem& problem) {
  for (const double change : {-0.001, 0.001}) {
    ExpectCheckRefuses(problem, "but was reported as", [&](Outcome& outcome) {
      outcome.bound = outcome.value = outcome.value.value_or(0) + change;
    });
    ExpectCheckRefuses(problem, "bound of", [&](Outcome& outcome) {
      outcome.bound = outcome.bound.value_or(0) + change;
    });
  }
}

}  // namespace punctual::testing
