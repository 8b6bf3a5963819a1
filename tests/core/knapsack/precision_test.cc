// Knapsacks with probabilities near 0 and 1.

#include <gmock/gmock.h>

#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "tests/oracles/knapsack.h"
#include "tests/support/checks.h"
#include "tests/support/extreme_laws.h"

namespace punctual::testing {
namespace {

TEST(KnapsackPrecision, ACoverOfSizesThatAreNearlyAlwaysZero) {
  const knapsack::Problem problem = {
      .goal = knapsack::Goal::kCover,
      .items = {{{Discrete{{0, 1}, {0.999999998, 2e-9}}}, {1}}},
      .capacity = 1e6,
      .grid = {}};
  EXPECT_NEAR(SolutionOf(problem).value.value() / 5e14, 1, 1e-10);
}

// An item that is 0 but for a chance q, at q times the cost, covers as the item
// itself does.
void CheckCoversWithZeros(int count, int most_steps) {
  ForSeeds(count, [&](Random& random) {
    knapsack::Problem problem = RandomKnapsack(
        random, {.goal = knapsack::Goal::kCover, .most_steps = most_steps});
    const double cost = oracles::KnapsackValues(problem).back();
    for (knapsack::Item& item : problem.items) {
      const double chance = TinyChance(random);
      item = {ZeroUnless(chance, item.size), {chance * item.worth.constant}};
    }
    for (const auto strategy :
         {convolution::Strategy::kFastest, convolution::Strategy::kFft}) {
      problem.strategy = strategy;
      const knapsack::Solution solution = SolutionOf(problem);
      EXPECT_NEAR(solution.value.value(), cost, 1e-10 * cost);
      EXPECT_NEAR(ValueOf(problem, solution.policy), cost, 1e-10 * cost);
    }
  });
}

TEST(KnapsackPrecision, ZerosChangeNoCover) {
  CheckCoversWithZeros(200, 30);
  CheckCoversWithZeros(6, 3000);
}

// With one item, each start but the last earns its value, and each costs in a
// cover of one step more.
TEST(KnapsackPrecision, APackingHasOneItemLessThanACover) {
  ForSeeds(100, [](Random& random) {
    const Distribution size =
        ZeroUnless(TinyChance(random), RandomWholeDistribution(random, 1, 900));
    knapsack::Problem problem = {.items = {{size, {1}}},
                                 .capacity = 1.0 * random.Int(0, 2000),
                                 .grid = {}};
    const knapsack::Solution packing = SolutionOf(problem);
    const double value = packing.value.value();
    EXPECT_NEAR(ValueOf(problem, packing.policy), value, 1e-12 * value);
    problem.goal = knapsack::Goal::kCover;
    ++problem.capacity;
    EXPECT_NEAR(SolutionOf(problem).value.value(), value + 1, 1e-12 * value);
  });
}

TEST(KnapsackPrecision, AnOrderAndItsBoundEncloseTheOptimum) {
  ForSeeds(300, [](Random& random) {
    knapsack::Problem problem =
        RandomKnapsack(random, {.mode = knapsack::Mode::kOnceAnyOrder,
                                .most_steps = 12,
                                .varies_with_time = random.Chance(0.5)});
    for (knapsack::Item& item : problem.items) {
      if (random.Chance(0.6)) item.size = {NearlySureLaw(random, 8)};
    }
    const double best = oracles::KnapsackValues(problem).back();
    EXPECT_NEAR(SolutionOf(problem).value.value(), best, 1e-10);
    problem.search = knapsack::Search::kGoodOrder;
    const knapsack::Solution solution = SolutionOf(problem);
    EXPECT_LE(solution.value, best + 1e-10);
    EXPECT_GE(solution.bound, best - 1e-10);
  });
}

TEST(KnapsackPrecision, TargetsAgreeWithBruteForce) {
  ForSeeds(300, [](Random& random) {
    knapsack::TargetProblem problem = RandomTargetKnapsack(
        random, {.goal = static_cast<knapsack::Goal>(random.Int(0, 1)),
                 .most_items = 3,
                 .most_steps = 10});
    for (knapsack::TargetItem& item : problem.items) {
      item.worth = {NearlySureLaw(random, 8)};
    }
    const knapsack::Solution solution = SolutionOf(problem);
    EXPECT_NEAR(solution.value.value(), oracles::TargetChances(problem).back(),
                std::max(solution.round_off, 1e-14));
    EXPECT_FALSE(solution.sizes_are_rounded);
  });
}

}  // namespace
}  // namespace punctual::testing
