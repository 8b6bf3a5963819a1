#include <gmock/gmock.h>

#include "core/knapsack/check.h"
#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "tests/oracles/knapsack.h"
#include "tests/support/matchers.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::testing {
namespace {

// Sizes that are long enough for a screen to be worth its while.
knapsack::Problem KnapsackOfLongItems(Random& random) {
  knapsack::Problem problem;
  problem.goal = static_cast<knapsack::Goal>(random.Int(0, 1));
  problem.capacity = random.Int(850, 1000);
  for (int count = random.Int(17, 20); count > 0; --count) {
    const double mean = random.Real(40, 100);
    problem.items.push_back({{Lognormal{mean, mean * random.Real(0.5, 1)}},
                             {mean * random.Real(0.7, 1.3)}});
  }
  return problem;
}

TEST(KnapsackCaps, CostAProofAtMost) {
  int unproved = 0;
  int count = 0;
  ForSeedsReachingCapsOf("knapsack", 200, [&](Random& random) {
    const knapsack::Problem problem =
        count++ % 40 == 0
            ? KnapsackOfLongItems(random)
            : RandomKnapsack(random, {.mode = knapsack::Mode::kOnceAnyOrder,
                                      .most_items = 6,
                                      .most_steps = 20,
                                      .varies_with_time = random.Chance(0.3)});
    const double best = oracles::KnapsackValues(problem).back();
    const knapsack::Solution solution = SolutionOf(problem);
    EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(),
                1e-9);
    if (solution.termination == Termination::kOptimal) {
      EXPECT_NEAR(*solution.value, best, 1e-9);
    } else {
      EXPECT_GE(solution.bound, best - 1e-9);
      ++unproved;
    }
  });
  EXPECT_GT(unproved, 0);
}

TEST(KnapsackCheck, RefusesASpoiledOrder) {
  const knapsack::Problem problem = {.items = {{{Uniform{1, 6}}, {5}},
                                               {{Uniform{2, 9}}, {7}},
                                               {{Fixed{4}}, {3}}},
                                     .capacity = 10,
                                     .mode = knapsack::Mode::kOnceAnyOrder,
                                     .grid = {},
                                     .search = knapsack::Search::kGoodOrder};
  SolveContext context;
  const std::vector laws = {&problem.items[0].size, &problem.items[1].size,
                            &problem.items[2].size};
  const knapsack::Sizes sizes =
      knapsack::Discretise(laws, problem.grid, 10, /*prorate=*/false,
                           problem.strategy, context)
          .value();
  const auto check_after = [&](auto spoil) {
    knapsack::Solution solution = SolutionOf(problem);
    spoil(solution);
    return CheckOrder(problem, sizes, solution, context);
  };
  const auto is_faulty = [](const std::string& text) {
    return FailsWith(absl::StatusCode::kInternal, text);
  };
  EXPECT_EQ(check_after([](auto&) {}), absl::OkStatus());
  EXPECT_THAT(check_after([](auto& found) { found.order.pop_back(); }),
              is_faulty("does not offer every item"));
  EXPECT_THAT(check_after([](auto& found) { found.order[1] = found.order[0]; }),
              is_faulty("twice"));
  EXPECT_THAT(
      check_after([](auto& found) { std::ranges::reverse(found.order); }),
      is_faulty("does not keep to its order"));
  EXPECT_THAT(
      check_after([](auto& found) { found.policy.rows[0].runs.clear(); }),
      is_faulty("was reported as"));
  EXPECT_THAT(
      check_after([](auto& found) { found.bound = *found.value - 1e-6; }),
      is_faulty("beats the bound"));
}

}  // namespace
}  // namespace punctual::testing
