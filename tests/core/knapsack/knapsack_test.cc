#include "core/knapsack/knapsack.h"

#include <gmock/gmock.h>

#include "core/knapsack/evaluate.h"
#include "tests/oracles/knapsack.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using knapsack::Goal;
using knapsack::Mode;
using knapsack::Search;

void ExpectSameValues(std::span<const double> values,
                      const std::vector<double>& right) {
  ASSERT_EQ(values.size(), right.size());
  const double tolerance = 1e-10 * (1 + std::ranges::max(right));
  for (size_t left = 0; left < right.size(); ++left) {
    ASSERT_NEAR(values[left], right[left], tolerance) << left << " steps left";
  }
}

// The oracle and the evaluator both find that the policy attains its values.
void CheckPackingPolicy(const knapsack::Problem& problem,
                        const knapsack::Solution& solution) {
  const std::vector<double> attained = oracles::KnapsackValues(
      problem, oracles::Following(solution.policy),
      solution.search == Search::kGoodOrder ? solution.order
                                            : std::vector<int>());
  ExpectSameValues(solution.values[0], attained);
  EXPECT_EQ(solution.value, solution.values[0].back());
  EXPECT_NEAR(ValueOf(problem, solution.policy), attained.back(),
              1e-10 * (1 + attained.back()));
}

void CheckRandomKnapsacks(int count, const ItemShape& shape) {
  ForSeeds(count, [&](Random& random) {
    knapsack::Problem problem = RandomKnapsack(random, shape);
    if (shape.mode == Mode::kOnceAnyOrder) problem.search = Search::kAllSubsets;
    const std::vector<double> best = oracles::KnapsackValues(problem);
    CheckPackingPolicy(problem, SolutionOf(problem));
    ForEachStrategyAndInstructionSet([&](convolution::Strategy strategy) {
      problem.strategy = strategy;
      const knapsack::Solution solution = SolutionOf(problem);
      EXPECT_EQ(solution.termination, Termination::kOptimal);
      EXPECT_EQ(solution.bound, solution.value);
      ExpectSameValues(solution.values[0], best);
    });
  });
}

TEST(Knapsack, WithRepeats) { CheckRandomKnapsacks(100, {}); }

TEST(Knapsack, ValuesThatVaryWithTime) {
  CheckRandomKnapsacks(100, {.varies_with_time = true});
}

TEST(Knapsack, ProRated) {
  CheckRandomKnapsacks(
      30, {.most_steps = 15, .varies_with_time = true, .prorate = true});
}

TEST(Knapsack, Arrivals) {
  CheckRandomKnapsacks(100, {.arrivals = true});
  CheckRandomKnapsacks(100, {.varies_with_time = true, .arrivals = true});
  CheckRandomKnapsacks(10,
                       {.most_steps = 10, .prorate = true, .arrivals = true});
}

TEST(Knapsack, OnceInOrder) {
  CheckRandomKnapsacks(
      100,
      {.mode = Mode::kOnceInOrder, .most_items = 8, .varies_with_time = true});
  CheckRandomKnapsacks(
      10, {.mode = Mode::kOnceInOrder, .most_steps = 10, .prorate = true});
}

TEST(Knapsack, OnceInAnyOrder) {
  CheckRandomKnapsacks(50, {.mode = Mode::kOnceAnyOrder});
  CheckRandomKnapsacks(50,
                       {.mode = Mode::kOnceAnyOrder, .varies_with_time = true});
  CheckRandomKnapsacks(
      5, {.mode = Mode::kOnceAnyOrder, .most_steps = 10, .prorate = true});
}

TEST(Knapsack, Covers) {
  CheckRandomKnapsacks(100, {.goal = Goal::kCover});
  CheckRandomKnapsacks(100, {.goal = Goal::kCover, .varies_with_time = true});
}

TEST(Knapsack, CapacitiesLongEnoughForTheFft) {
  CheckRandomKnapsacks(
      3, {.most_items = 12, .most_steps = 3000, .varies_with_time = true});
  CheckRandomKnapsacks(2, {.goal = Goal::kCover, .most_steps = 3000});
  CheckRandomKnapsacks(2, {.most_steps = 3000, .arrivals = true});
  CheckRandomKnapsacks(2, {.mode = Mode::kOnceInOrder, .most_steps = 3000});
  CheckRandomKnapsacks(
      2, {.mode = Mode::kOnceAnyOrder, .most_items = 3, .most_steps = 2000});
}

TEST(Knapsack, AGoodOrderAndItsBoundEncloseTheOptimum) {
  double values = 0;
  double optima = 0;
  ForSeeds(150, [&](Random& random) {
    const bool prorate = random.Chance(0.1);
    knapsack::Problem problem =
        RandomKnapsack(random, {.mode = Mode::kOnceAnyOrder,
                                .most_items = prorate ? 3 : 7,
                                .most_steps = 20,
                                .varies_with_time = random.Chance(0.3),
                                .prorate = prorate});
    const double best = oracles::KnapsackValues(problem).back();
    EXPECT_NEAR(SolutionOf(problem).value.value(), best, 1e-9);
    problem.search = Search::kGoodOrder;
    const knapsack::Solution solution = SolutionOf(problem);
    CheckPackingPolicy(problem, solution);
    EXPECT_GE(solution.bound, best - 1e-9);
    values += solution.value.value();
    optima += best;
  });
  EXPECT_GT(values, 0.98 * optima);
}

TEST(Knapsack, ManyItemsGetAnOrderAndATightBound) {
  Random random(1);
  knapsack::Problem problem = {
      .items = {}, .capacity = 1000, .mode = Mode::kOnceAnyOrder, .grid = {}};
  for (int item = 0; item < 100; ++item) {
    const double mean = random.Real(10, 60);
    problem.items.push_back(
        {{Lognormal{mean, mean / 3}}, {mean * random.Real(1, 2)}});
  }
  const knapsack::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kSizeLimit);
  EXPECT_GT(solution.value, 0.97 * solution.bound.value());
  EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(), 1e-8);
  problem.epsilon = 0.1;
  EXPECT_EQ(SolutionOf(problem).termination, Termination::kWithinEpsilon);
}

TEST(Knapsack, WithNoItems) {
  for (const Mode mode :
       {Mode::kRepeat, Mode::kOnceInOrder, Mode::kOnceAnyOrder}) {
    EXPECT_EQ(
        SolutionOf(knapsack::Problem{
                       .items = {}, .capacity = 300, .mode = mode, .grid = {}})
            .value,
        0);
  }
}

TEST(Knapsack, SizesThatAreAlwaysZero) {
  knapsack::Problem problem = {
      .items = {{{Fixed{0}}, {2}}}, .capacity = 3, .grid = {}};
  SolveContext context;
  EXPECT_THAT(Solve(problem, context),
              IsInvalid("stochastic_knapsack.items[0].size: is always 0"));
  problem.mode = Mode::kOnceInOrder;
  EXPECT_EQ(SolutionOf(problem).value, 2);
  problem.mode = Mode::kRepeat;
  problem.goal = Goal::kCover;
  EXPECT_EQ(SolutionOf(problem).termination, Termination::kInfeasible);
  problem.items.push_back({{Fixed{2}}, {5}});
  EXPECT_EQ(SolutionOf(problem).value, 10);
}

TEST(Knapsack, RenewalsOfAnExponentialLifeAreLinear) {
  // Rounded up, a life is geometric, so each step but the last starts a new one
  // with the same chance.
  const knapsack::Problem problem = {.goal = Goal::kCover,
                                     .items = {{{Exponential{5000}}, {1}}},
                                     .capacity = 100'000,
                                     .grid = {1, Rounding::kUp}};
  EXPECT_NEAR(SolutionOf(problem).value.value(),
              1 - 99'999 * std::expm1(-1.0 / 5000), 1e-9);
}

}  // namespace
}  // namespace punctual::testing
