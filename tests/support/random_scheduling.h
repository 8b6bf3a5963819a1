#pragma once

#include "core/scheduling/problem.h"
#include "tests/oracles/scheduling.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {

// No duration of those below has more steps.
inline constexpr int kLongestJob = 16;

// With any objective, up to three machines, durations of 0, and due dates that
// may be off the grid, below 0 or out of reach. Some start from a later state.
scheduling::Problem RandomScheduling(Random& random, int size);

// From time 0, with whole durations above 0.
scheduling::Problem PlainScheduling(Random& random, int size,
                                    scheduling::Objective objective,
                                    int machines);

oracles::SchedulingOracle::Rule RuleOf(const scheduling::PriorityList& list);

}  // namespace punctual::testing
