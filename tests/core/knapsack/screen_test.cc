#include "core/knapsack/screen.h"

#include <gmock/gmock.h>

#include <numeric>

#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "tests/oracles/knapsack.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

// Enough long items for a screen. Some fit only late, or are worth more for a
// while, so that the first active set may not last.
knapsack::Problem Catalogue(Random& random) {
  knapsack::Problem problem;
  const bool covers = random.Chance(0.3);
  problem.goal = covers ? knapsack::Goal::kCover : knapsack::Goal::kPack;
  problem.prorate = !covers && random.Chance(0.1);
  problem.capacity = random.Int(2100, 2600);
  for (int count = random.Int(45, 70); count > 0; --count) {
    const double mean = random.Real(100, 400);
    const double shift = random.Chance(0.1) ? random.Real(0, 800) : 0;
    const double worth = (mean + shift) * random.Real(0.8, 1.2);
    knapsack::Item item = {{Lognormal{mean, mean * random.Real(0.4, 1)}, shift},
                           {worth}};
    if (random.Chance(0.05)) item.size = {Fixed{mean + shift}};
    if (random.Chance(0.02)) {
      const double when = random.Real(0, problem.capacity);
      const double width = random.Real(2, 50);
      item.worth = {0,
                    {when, when + width, when + 2 * width},
                    {worth, worth * random.Real(0.5, 1.5), worth}};
    }
    problem.items.push_back(item);
  }
  return problem;
}

int ItemAt(const knapsack::Policy& policy, Steps left) {
  const auto* run = knapsack::Policy::RunAt(policy.rows[0], left);
  return run == nullptr || run->begin == run->end ? knapsack::kNoItem
                                                  : policy.items[run->begin];
}

TEST(Screen, ChangesNoValueAndNoChoice) {
  ForSeeds(40, [](Random& random) {
    knapsack::Problem problem = Catalogue(random);
    const knapsack::Solution screened = SolutionOf(problem);
    problem.strategy = convolution::Strategy::kFft;
    const knapsack::Solution plain = SolutionOf(problem);
    ASSERT_EQ(screened.values[0].size(), plain.values[0].size());
    for (Steps left = 0; left <= plain.most_steps; ++left) {
      ASSERT_NEAR(screened.values[0][left], plain.values[0][left], 1e-8)
          << left;
      ASSERT_EQ(ItemAt(screened.policy, left), ItemAt(plain.policy, left));
    }
  });
}

TEST(Screen, AgreesWithBruteForce) {
  ForSeeds(1, [](Random& random) {
    const knapsack::Problem problem = Catalogue(random);
    const knapsack::Solution solution = SolutionOf(problem);
    EXPECT_NEAR(*solution.value, oracles::KnapsackValues(problem).back(), 1e-7);
    EXPECT_NEAR(*solution.value, ValueOf(problem, solution.policy), 1e-7);
  });
}

// For a while the first active set has only items of a prohibitive cost.
TEST(Screen, ForgetsTheCostsOfARejectedSpan) {
  knapsack::Problem problem;
  problem.goal = knapsack::Goal::kCover;
  problem.capacity = 4000;
  for (int item = 0; item < 64; ++item) {
    const double mean = 100 + 20 * (item % 8);
    const double cost = mean * (item < 8 ? 1 + item / 100.0 : 4 + item / 20.0);
    problem.items.push_back({{Lognormal{mean, mean / 2}}, {cost}});
    if (item >= 8) continue;
    problem.items.back().worth = {
        0, {2000, 2001, 2100, 2101}, {cost, 1e30, 1e30, cost}};
  }
  const knapsack::Solution solution = SolutionOf(problem);
  EXPECT_NEAR(*solution.value, 4223.94, 0.01);
  EXPECT_NEAR(ValueOf(problem, solution.policy), *solution.value, 1e-7);
}

TEST(Screen, LeavesOutManyItemsButNoWinner) {
  int short_to_the_end = 0;
  int widened = 0;
  ForSeeds(12, [&](Random& random) {
    knapsack::Problem problem = Catalogue(random);
    const auto most = static_cast<Steps>(problem.capacity);
    SolveContext context;
    std::vector<const Distribution*> laws(problem.items.size());
    std::ranges::transform(problem.items, laws.begin(),
                           [](const auto& item) { return &item.size; });
    const auto sizes = knapsack::Discretise(
        laws, problem.grid, most, problem.prorate, problem.strategy, context);
    ASSERT_TRUE(knapsack::Screen::IsWorthwhile(problem, *sizes, most + 1));
    problem.strategy = convolution::Strategy::kFft;
    const knapsack::Solution right = SolutionOf(problem);

    std::vector<int> items(laws.size());
    std::iota(items.begin(), items.end(), 0);
    knapsack::Screen screen(problem, *sizes, items, {}, most + 1, context);
    ASSERT_TRUE(screen.Start(right.values[0].first(screen.trial_steps())));
    items = screen.GrowActiveSet();
    for (Steps first = screen.trial_steps(); first <= most;
         first += screen.span()) {
      const Steps end = std::min(first + screen.span(), most + 1);
      for (; !screen.Certifies(right.values[0].first(end)); ++widened) {
        items = screen.GrowActiveSet();
      }
      for (Steps left = first; left < end; ++left) {
        ASSERT_TRUE(
            std::ranges::binary_search(items, ItemAt(right.policy, left)));
      }
    }
    short_to_the_end += items.size() < laws.size() ? 1 : 0;
  });
  EXPECT_GT(short_to_the_end, 0);
  EXPECT_GT(widened, 0);
}

TEST(Screen, KeepsToTheLimits) {
  Random random(1);
  knapsack::Problem problem = Catalogue(random);
  CheckCancelling(problem, Progress::Phase::kSolving);
  problem.goal = knapsack::Goal::kPack;
  for (knapsack::Item& item : problem.items) item.worth = {item.worth(0)};
  const knapsack::Solution whole = SolutionOf(problem);
  const knapsack::Solution part =
      SolutionCutShort(problem, WhenSolvingPasses(0.3));
  EXPECT_EQ(part.termination, Termination::kTimeLimit);
  EXPECT_THAT(whole.values[0], ::testing::Contains(*part.value));
  EXPECT_GE(ValueOf(problem, part.policy), part.value);
  // Equal items, of which none can be left out.
  problem.items.assign(40, {{Exponential{500}}, {1}});
  CheckBudgets(problem);
}

}  // namespace
}  // namespace punctual::testing
