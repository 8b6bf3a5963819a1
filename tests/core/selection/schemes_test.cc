// The methods that only the knapsack has, and the examples of Sahni's paper.

#include <gmock/gmock.h>

#include <cmath>

#include "core/selection/schemes.h"
#include "tests/support/guarantees.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

using ::testing::ElementsAre;

TEST(ManyCopies, TheCoreLooksOnlyNearTheGreedyPlan) {
  ForSeeds(300, [](Random& random) {
    selection::KnapsackProblem problem;
    for (int item = random.Int(1, 4); item > 0; --item) {
      problem.items.push_back(
          {1.0 * random.Int(1, 12), 1.0 * random.Int(0, 7), random.Int(0, 90)});
    }
    problem.capacity = random.Int(0, 700);
    problem.method = Scheme::kLists;
    CheckGuarantee(problem, Scheme::kBest, 0,
                   SolutionOf(problem).value.value_or(NAN));
  });
  // Greedy leaves 1 over. Three more of the first for two of the second use it.
  selection::KnapsackProblem problem;
  problem.items = {{7, 5, 1'000'000'000}, {10, 7, 1'000'000'000}};
  problem.capacity = 1e10 + 1;
  const auto solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(solution.value, 14'200'000'001);
  EXPECT_LT(solution.states, 1000);
}

TEST(ManyCopies, DroppedDigitsMayNotAddUp) {
  selection::KnapsackProblem problem;
  problem.unbounded = true;
  problem.capacity = 1e9;
  SolveContext context;
  for (const selection::Item item :
       {selection::Item{1, 1.0 / 7}, selection::Item{1.0 / 3, 1}}) {
    problem.items = {item};
    EXPECT_THAT(Solve(problem, context).status().message(),
                ::testing::HasSubstr("too large to add exactly"));
  }
}

TEST(Front, HasTheBestValueForEachCapacity) {
  ForSeeds(60, [](Random& random) {
    auto problem =
        RandomChoice<selection::KnapsackProblem>(random, random.Int(0, 8));
    problem.front = true;
    problem.epsilon = random.Chance(0.5) ? 0 : 0.2;
    const auto solution = SolutionOf(problem);
    const auto& [capacities, values, charge] = *solution.front;
    const double capacity = problem.capacity;
    for (int eighths = 0; eighths <= 8; ++eighths) {
      problem.capacity = capacity * eighths / 8;
      const double value = values.at(
          std::ranges::upper_bound(capacities, problem.capacity + 1e-7) -
          capacities.begin() - 1);
      const double best = oracles::BestValue(problem);
      EXPECT_LE(value, best + 1e-7);
      EXPECT_GE(value,
                best - problem.epsilon * solution.value.value_or(NAN) - 1e-7);
    }
  });
}

// The values in the list after each piece, where each weighs its value.
std::vector<std::vector<int64_t>> SetsOf(const std::vector<int64_t>& values,
                                         int64_t capacity, Scheme method,
                                         int64_t known_value) {
  std::vector<selection::Piece> pieces;
  pieces.reserve(values.size());
  for (const int64_t value : values) pieces.push_back({value, value, capacity});
  std::vector<std::vector<int64_t>> sets;
  selection::PassOptions pass = {
      .method = method, .epsilon = 0.1, .known_value = known_value};
  pass.watch = [&](auto states) {
    sets.emplace_back();
    for (const auto& state : states) sets.back().push_back(state.value);
  };
  SolveContext context;
  WorkLimit work_limit(context);
  selection::Incumbent incumbent(pieces, {}, 0, context);
  lists::Solution counts;
  EXPECT_TRUE(Run(pieces, pass, incumbent, counts, work_limit));
  return sets;
}

TEST(SahnisExamples, GiveThePapersSets) {
  using Sets = std::vector<std::vector<int64_t>>;
  const std::vector<int64_t> first = {1, 2, 10, 100, 1000};
  const Sets exact = SetsOf(first, 1112, Scheme::kLists, 0);
  EXPECT_THAT(exact[2], ElementsAre(0, 1, 2, 3, 10, 11, 12, 13));
  EXPECT_EQ(exact[4].size(), 31);
  EXPECT_EQ(exact[4].back(), 1112);
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kRounding, 1000),
            (Sets{{0}, {0}, {0}, {0, 5}, {0, 5, 50, 55}}));
  const Sets thinned = {{0}, {0}, {0}, {0, 100}, {0, 100, 1000, 1100}};
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kIntervals, 1000), thinned);
  EXPECT_EQ(SetsOf(first, 1112, Scheme::kSeparation, 1000), thinned);
  // In tenths, with a step of 20.
  const std::vector<int64_t> third = {30, 10, 51, 51, 51};
  EXPECT_EQ(SetsOf(third, 999, Scheme::kIntervals, 1000),
            (Sets{{0, 30},
                  {0, 30, 40},
                  {0, 30, 40, 81},
                  {0, 30, 40, 81, 132},
                  {0, 30, 40, 81, 132, 183}}));
  EXPECT_EQ(SetsOf(third, 999, Scheme::kSeparation, 1000),
            (Sets{{0, 30},
                  {0, 30},
                  {0, 30, 51, 81},
                  {0, 30, 51, 81, 102, 132},
                  {0, 30, 51, 81, 102, 132, 153, 183}}));
}

TEST(PrefixSets, KeepTheirGuaranteeForAKnapsack) {
  int with_cheap_pieces = 0;
  ForSeeds(200, [&](Random& random) {
    const auto problem =
        RandomChoice<selection::KnapsackProblem>(random, random.Int(0, 7));
    const double best = oracles::BestValue(problem);
    for (const double epsilon : kEpsilons) {
      SolveContext context;
      auto trial = problem;
      trial.method = Scheme::kPrefixSets;
      trial.epsilon = epsilon;
      if (absl::IsResourceExhausted(Solve(trial, context).status())) continue;
      with_cheap_pieces +=
          CheckGuarantee(problem, trial.method, epsilon, best).thinned > 0 ? 1
                                                                           : 0;
    }
  });
  EXPECT_GT(with_cheap_pieces, 50);
}

}  // namespace
}  // namespace punctual::testing
