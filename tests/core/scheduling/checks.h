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

inline void CheckIsTrue(const Problem& problem, const Solution& solution,
                        double optimum) {
  EXPECT_LE(solution.bound, optimum + 1e-9 * (1 + optimum));
  ASSERT_FALSE(solution.is_estimate);
  EXPECT_GE(*solution.value, optimum - 1e-9 * (1 + optimum));
  if (solution.termination == Termination::kOptimal) {
    EXPECT_THAT(*solution.value, IsAbout(optimum));
  }
  const auto* list = std::get_if<PriorityList>(&solution.policy.rule);
  if (list != nullptr && !solution.policy.rollout.has_value()) {
    EXPECT_THAT(
        SchedulingOracle(problem, kLongestJob, testing::RuleOf(*list)).Value(),
        IsAbout(*solution.value));
  }
}

}  // namespace punctual::scheduling
