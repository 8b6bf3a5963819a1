#include "core/feasible_sets/subgradient.h"

#include <gmock/gmock.h>

#include <array>
#include <cmath>

namespace punctual::sets {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;

TEST(SubgradientMethod, StepsTowardsTheTargetAlongADeflectedDirection) {
  SubgradientMethod method({0, 0}, /*patience=*/5);
  // The gap of 50 over the squared length of 25 gives twice the subgradient.
  method.Step(0, std::array{3.0, 4.0}, 50);
  EXPECT_THAT(method.multipliers(), ElementsAre(6, 8));
  // Both vectors have length 5, so the direction is their sum, (3, -1). It is
  // shorter than the subgradient, so the factor is (50 - 20) / 25 = 1.2.
  method.Step(20, std::array{0.0, -5.0}, 50);
  EXPECT_THAT(method.multipliers(), ElementsAre(DoubleEq(9.6), DoubleEq(6.8)));
  // A worse bound leaves the best multipliers as they were.
  method.Step(15, std::array{1.0, 0.0}, 50);
  EXPECT_EQ(method.best_bound(), 20);
  EXPECT_THAT(method.best(), ElementsAre(6, 8));
}

TEST(SubgradientMethod, EndsAtAZeroSubgradientOrAtTheTarget) {
  SubgradientMethod feasible({1}, /*patience=*/5);
  feasible.Step(3, std::array{0.0}, 10);
  EXPECT_TRUE(feasible.has_converged());
  SubgradientMethod tight({1}, /*patience=*/5);
  tight.Step(10, std::array{2.0}, 10);
  EXPECT_TRUE(tight.has_converged());
  EXPECT_THAT(tight.multipliers(), ElementsAre(1));
}

TEST(SubgradientMethod, RestartsOnlyAfterProgress) {
  SubgradientMethod method({0}, /*patience=*/2);
  const auto steps_to_converge = [&] {
    int steps = 0;
    for (; !method.has_converged() && steps < 1000; ++steps)
      method.Step(5, std::array{1.0}, 10);
    return steps;
  };
  // Only the first step gains. Nine halvings take the step size below 0.002.
  EXPECT_EQ(steps_to_converge(), 1 + 9 * 2);
  method.Restart(10);
  EXPECT_THAT(method.multipliers(), ElementsAre(0));
  // The patience has tripled.
  EXPECT_EQ(steps_to_converge(), 9 * 6);
  method.Restart(10);
  EXPECT_TRUE(method.has_converged());
}

TEST(SubgradientMethod, FindsAMaximumThatLiesBelowTheTarget) {
  // 10 - |x - 3| - 2 |y + 1| is greatest at (3, -1).
  SubgradientMethod method({0, 0}, /*patience=*/5);
  for (int step = 0; step < 1000 && !method.has_converged(); ++step) {
    const double x = method.multipliers()[0] - 3;
    const double y = method.multipliers()[1] + 1;
    method.Step(10 - std::abs(x) - 2 * std::abs(y),
                std::array{std::copysign(1, -x), std::copysign(2, -y)}, 12);
  }
  EXPECT_TRUE(method.has_converged());
  // It starts 5 below the maximum, and closes all but a hundredth of that.
  EXPECT_NEAR(method.best_bound(), 10, 0.05);
}

}  // namespace
}  // namespace punctual::sets
