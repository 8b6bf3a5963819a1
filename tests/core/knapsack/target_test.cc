#include "core/knapsack/target.h"

#include <gmock/gmock.h>

#include "core/knapsack/evaluate.h"
#include "tests/oracles/knapsack.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;

void CheckRandomTargets(int count, const ItemShape& shape) {
  int in_doubt = 0;
  ForSeeds(count, [&](Random& random) {
    knapsack::TargetProblem problem = RandomTargetKnapsack(random, shape);
    const std::vector<double> best = oracles::TargetChances(problem);
    in_doubt += best.back() > 0.01 && best.back() < 0.99 ? 1 : 0;
    const knapsack::Solution solution = SolutionOf(problem);
    EXPECT_EQ(solution.termination, Termination::kOptimal);
    EXPECT_NEAR(solution.value.value(), best.back(), 1e-11);
    EXPECT_THAT(
        oracles::TargetChances(problem, oracles::Following(solution.policy)),
        Pointwise(DoubleNear(1e-11), best));
    EXPECT_NEAR(ValueOf(problem, solution.policy), best.back(), 1e-11);
    ForEachStrategyAndInstructionSet([&](convolution::Strategy strategy) {
      problem.strategy = strategy;
      const knapsack::Solution other = SolutionOf(problem);
      EXPECT_THAT(best, Pointwise(DoubleNear(1e-11),
                                  std::vector(other.values[0].begin(),
                                              other.values[0].end())));
    });
  });
  EXPECT_GT(in_doubt, count / 8);
}

TEST(TargetKnapsack, ReachingATarget) {
  CheckRandomTargets(80, {});
  CheckRandomTargets(80,
                     {.mode = knapsack::Mode::kOnceInOrder, .most_items = 7});
}

TEST(TargetKnapsack, CoveringWithinABudget) {
  CheckRandomTargets(80, {.goal = knapsack::Goal::kCover});
  CheckRandomTargets(80, {.goal = knapsack::Goal::kCover,
                          .mode = knapsack::Mode::kOnceInOrder,
                          .most_items = 7});
}

TEST(TargetKnapsack, TargetsLongEnoughForTheFft) {
  CheckRandomTargets(12, {.most_items = 3, .most_steps = 1200});
}

TEST(TargetKnapsack, ThreeThirdsMakeAWhole) {
  knapsack::TargetProblem problem = {
      .items = {{2.0 / 3, {Fixed{1}}}}, .capacity = 2, .target = 3, .grid = {}};
  EXPECT_EQ(SolutionOf(problem).value, 1);
  problem.goal = knapsack::Goal::kCover;
  problem.items[0].size = 1.0 / 3;
  problem.capacity = 1;
  EXPECT_EQ(SolutionOf(problem).value, 1);
}

TEST(TargetKnapsack, TooManyAmountsAreRefused) {
  knapsack::TargetProblem problem = {
      .items = {{1e-13, {Fixed{1}}}}, .capacity = 10, .target = 3, .grid = {}};
  SolveContext context;
  EXPECT_THAT(Solve(problem, context),
              IsInvalid("items[0].size: is 1e-13, so the item could repeat"));
  problem.items.assign(1000, {1e-5, {Fixed{1}}});
  EXPECT_THAT(
      Solve(problem, context),
      FailsWith(absl::StatusCode::kResourceExhausted, "round the sizes"));
}

TEST(TargetKnapsack, DecimalSizesAreExact) {
  // In doubles, 0.1 + 0.1 + 0.1 is above 0.3.
  const knapsack::TargetProblem problem = {
      .items = {{0.1, {Fixed{1}}}}, .capacity = 0.3, .target = 3, .grid = {}};
  EXPECT_EQ(SolutionOf(problem).value, 1);
}

}  // namespace
}  // namespace punctual::testing
