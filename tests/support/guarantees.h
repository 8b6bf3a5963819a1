// Checks of the problems that have approximation schemes: a solution's value
// and bound must be true, and within epsilon of each other.

#pragma once

#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <span>
#include <type_traits>
#include <utility>

#include "tests/oracles/choices.h"
#include "tests/support/checks.h"

namespace punctual::testing {

using Scheme = lists::Method;

inline constexpr std::array kEpsilons = {0.5, 0.2, 0.05, 0.01};

// What the product's own evaluator makes of a plan.
template <typename Problem, typename Solution>
double Evaluated(const Problem& problem, const Solution& solution) {
  SolveContext context;
  if constexpr (requires { solution.takes; }) {
    return ValueOf(problem, solution.takes, context).value();
  } else if constexpr (requires { solution.machines; }) {
    return ValueOf(problem, solution.machines, context).value();
  } else {
    return ValueOf(problem, std::span<const int>(solution.order), context)
        .value();
  }
}

template <typename Problem>
void CheckIsHonest(const Problem& problem, const auto& solution, double best) {
  const double noise = 1e-11 * best + 1e-12;
  const double value = solution.value.value_or(NAN);
  const double bound = solution.bound.value_or(NAN);
  EXPECT_NEAR(oracles::Recount(problem, solution), value, noise);
  EXPECT_NEAR(Evaluated(problem, solution), value, noise);
  const double sign = std::is_same_v<Problem, machines::Problem> ? -1 : 1;
  EXPECT_GE(sign * bound, sign * best - noise);
  EXPECT_LE(sign * value, sign * best + noise);
  EXPECT_EQ(solution.termination == Termination::kOptimal, value == bound);
}

template <typename Problem>
auto CheckGuarantee(Problem problem, Scheme method, double epsilon,
                    double best) {
  SCOPED_TRACE(
      ::testing::PrintToString(std::pair(static_cast<int>(method), epsilon)));
  problem.method = method;
  problem.epsilon = epsilon;
  auto solution = SolutionOf(problem);
  CheckIsHonest(problem, solution, best);
  EXPECT_LE(solution.termination, Termination::kWithinEpsilon);
  const double value = solution.value.value_or(NAN);
  EXPECT_LE(std::abs(solution.bound.value_or(NAN) - value),
            epsilon * value * (1 + 1e-12));
  return solution;
}

template <typename Problem>
inline constexpr int kMaxElements =
    std::is_same_v<Problem, machines::Problem> ? 6 : 11;

}  // namespace punctual::testing
