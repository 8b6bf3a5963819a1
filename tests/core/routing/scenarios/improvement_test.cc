#include <gtest/gtest.h>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/core/routing/trip.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

// The first edge takes 1 step when it is dry and 2 when it is wet. Then come a
// ford, which is quick only when dry, and a bridge, which is quick only when
// wet. Either is on time in one scenario, and only the time left tells which.
routing::Problem FordOrBridge() {
  const auto by_weather = [](int source, int target, double dry, double wet) {
    return routing::Edge{
        source, target, {Fixed{dry}}, {}, {{1, routing::kAny, {Fixed{wet}}}}};
  };
  routing::Problem problem =
      TripOver({by_weather(0, 1, 1, 2), by_weather(1, 2, 3, 20),
                by_weather(1, 2, 20, 3)},
               2, 10);
  problem.scenarios = {{0.6}, {0.4}};
  return problem;
}

TEST(PolicyImprovement, ReadsTheScenarioFromTheTimeLeft) {
  const routing::Problem problem = FordOrBridge();
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.value, 1);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(solution.policy[1].EdgeFor(9), 1);
  EXPECT_EQ(solution.policy[1].EdgeFor(8), 2);
  EXPECT_NEAR(ValueOf(problem, solution.policy), 1, 1e-12);
}

TEST(PolicyImprovement, LowersTheTimeForAProbability) {
  routing::Problem problem = FordOrBridge();
  problem.probability = 0.9;
  // When wet, the bridge takes 2 + 3 steps and the ford 2 + 20. When dry, the
  // bridge takes 1 + 20, so the best fixed path needs 21.
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.bound, 5);
  EXPECT_EQ(solution.value, 5);
  problem.probability.reset();
  problem.deadline = 5;
  EXPECT_NEAR(ValueOf(problem, solution.policy), 1, 1e-12);
}

TEST(PolicyImprovement, DoesNotLearnASampleByHeart) {
  routing::Problem problem = FordOrBridge();
  problem.scenarios = {{0.5}, {0.5}};
  problem.scenarios_are_sample = true;
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.value, 0.5);
  EXPECT_EQ(solution.bound, 1);
  EXPECT_EQ(solution.termination, Termination::kMethodLimit);
}

}  // namespace
}  // namespace punctual::testing
