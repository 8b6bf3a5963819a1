// What the tests of stochastic scheduling do alike.

#pragma once

#include <cmath>

#include "core/scheduling/scheduling.h"
#include "tests/support/checks.h"
#include "tests/support/random_scheduling.h"

namespace punctual::scheduling {

using oracles::SchedulingOracle;
using testing::ForSeeds;
using testing::kLongestJob;
using testing::PlainScheduling;
using testing::Random;
using testing::RandomScheduling;
using testing::SolutionOf;

inline auto IsAbout(double value) {
  return ::testing::DoubleNear(value, 1e-9 * (1 + value));
}

inline double Optimum(const Problem& problem, double discount = 1) {
  return SchedulingOracle(problem, kLongestJob, nullptr, discount).Value();
}

inline Solution SolutionBy(Method method, Problem problem) {
  problem.method = method;
  return SolutionOf(problem);
}

inline Valuation ValuationOf(const Problem& problem, const Policy& policy) {
  SolveContext context;
  return ValueOf(problem, policy, std::nullopt, 0, context).value();
}

}  // namespace punctual::scheduling
