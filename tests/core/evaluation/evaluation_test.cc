// Plans that no solver made. The solvers' own tests cover those that one did.

#include <gmock/gmock.h>

#include "core/distribution/sampler.h"
#include "core/evaluation/simulation.h"
#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/oracles/grid_law.h"
#include "tests/oracles/knapsack.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

template <typename Problem, typename Plan>
evaluation::Simulation Simulated(const Problem& problem, const Plan& plan,
                                 int runs, uint64_t seed = 1) {
  SolveContext context;
  return evaluation::Simulate(ProcessOf(problem, plan, context).value(), runs,
                              seed, context)
      .value();
}

// Within five standard errors, and what an outcome too rare to be drawn may
// add.
template <typename Problem>
void CheckSimulation(const Problem& problem, double scale) {
  constexpr int kRuns = 4000;
  const auto solution = SolutionOf(problem);
  const evaluation::Outcomes outcomes =
      Simulated(problem, solution.policy, kRuns).value;
  EXPECT_NEAR(outcomes.mean, solution.value.value(),
              5 * outcomes.sd / std::sqrt(kRuns) + 5 * scale / kRuns);
}

TEST(Evaluation, RandomRoutingPoliciesAgreeWithTheOracle) {
  int evaluated = 0;
  ForSeeds(300, [&](Random& random) {
    routing::Problem problem = RandomNetwork(random, {.instant_share = 0.2});
    if (random.Chance(0.5)) AddRandomCosts(random, problem);
    routing::Policy policy(problem.node_count);
    for (int edge = 0; edge < std::ssize(problem.edges); ++edge) {
      std::vector<routing::Run>& runs = policy[problem.edges[edge].source].runs;
      runs.push_back(
          {runs.empty() ? 0 : runs.back().first + random.Int(1, 12), edge});
    }
    SolveContext context;
    const auto expected = evaluation::Expect(
        ProcessOf(problem, policy, context).value(), context);
    if (!expected.ok()) {
      EXPECT_THAT(expected, IsInvalid("for ever"));
      return;
    }
    ++evaluated;
    const auto choose = [&](int node, int left) {
      return policy[node].EdgeFor(left);
    };
    const oracles::ValueGrid right =
        problem.penalties.has_value()
            ? oracles::CostsFollowing(problem, choose)
            : oracles::ChancesFollowing(problem, choose);
    EXPECT_NEAR(expected->value, right[problem.origins[0]].back(),
                1e-9 * (1 + expected->value));
  });
  EXPECT_GT(evaluated, 200);
}

TEST(Evaluation, ASequenceAgreesWithTheOracle) {
  ForSeeds(100, [&](Random& random) {
    const knapsack::Problem problem = RandomKnapsack(
        random,
        {.mode = knapsack::Mode::kOnceAnyOrder, .varies_with_time = true});
    knapsack::Sequence sequence = {0};
    for (int item = 1; item < std::ssize(problem.items); ++item) {
      if (random.Chance(0.8)) {
        sequence.insert(sequence.begin() + random.Int(0, 1), item);
      }
    }
    const auto take = [](const knapsack::Situation& situation, int) {
      return std::vector{situation.offered};
    };
    EXPECT_NEAR(ValueOf(problem, sequence),
                oracles::KnapsackValues(problem, take, sequence).back(), 1e-10);
  });
}

TEST(Evaluation, ASequenceOfItemsThatRepeatStartsOver) {
  // 1 + 2 + 1 + 2 + 1 fill 7, and the next does not fit in 8.
  const knapsack::Problem problem = {
      .items = {{{Fixed{1}}, {1}}, {{Fixed{2}}, {10}}},
      .capacity = 8,
      .grid = {}};
  EXPECT_EQ(ValueOf(problem, knapsack::Sequence{0, 1}), 23);
}

TEST(Simulation, AgreesWithTheValueOfEveryProblem) {
  ForSeeds(25, [&](Random& random) {
    routing::Problem trip = RandomNetwork(random, {.instant_share = 0.2});
    CheckSimulation(trip, 1);
    AddRandomCosts(random, trip);
    CheckSimulation(trip, 100);
    CheckSimulation(
        RandomKnapsack(random, {.varies_with_time = true, .prorate = true}),
        10);
    CheckSimulation(
        RandomKnapsack(random, {.varies_with_time = true, .arrivals = true}),
        10);
    CheckSimulation(
        RandomKnapsack(random, {.mode = knapsack::Mode::kOnceAnyOrder}), 10);
    CheckSimulation(RandomKnapsack(random, {.goal = knapsack::Goal::kCover}),
                    10);
    CheckSimulation(RandomTargetKnapsack(random, {}), 1);
    CheckSimulation(
        RandomTargetKnapsack(random, {.goal = knapsack::Goal::kCover}), 1);
  });
}

TEST(Simulation, ATripGoesOnWhenLateAndTheSeedDecides) {
  routing::Problem problem;
  problem.node_count = 3;
  problem.edges = {{0, 1, {Discrete{{1, 20}, {0.8, 0.2}}}}, {1, 2, {Fixed{2}}}};
  problem.origins = {0};
  problem.destination = 2;
  problem.deadline = 5;
  const routing::Path path = {0, 1};
  const evaluation::Outcomes times = Simulated(problem, path, 1000).used;
  EXPECT_THAT(times.quantiles,
              ::testing::ElementsAre(3, 3, 3, 3, 3, 3, 3, 22, 22, 22, 22));
  EXPECT_EQ(Simulated(problem, path, 1000).used.mean, times.mean);
  EXPECT_NE(Simulated(problem, path, 1000, 2).used.mean, times.mean);
}

TEST(Sampler, DrawsFollowTheLawOnTheGrid) {
  ForSeeds(100, [&](Random& random) {
    constexpr int kDraws = 4000;
    const Grid grid = RandomGrid(random);
    const Distribution distribution = RandomDistribution(random, 8 * grid.step);
    const Sampler sampler(distribution, grid);
    RandomBits bits(random.Int(0, 1000));
    std::vector<double> draws(kDraws);
    for (double& draw : draws) draw = sampler.Draw(bits);
    std::ranges::sort(draws);
    double below = 0;
    for (int steps = 0;
         const double mass : oracles::GridLaw(distribution, grid, 60)) {
      const auto count =
          std::ranges::upper_bound(draws, steps++) - draws.begin();
      // By the inequality of Dvoretzky, Kiefer and Wolfowitz, all but 1e-5 of
      // seeds pass.
      ASSERT_NEAR(static_cast<double>(count) / kDraws, below += mass, 0.04)
          << steps;
    }
  });
}

TEST(Evaluation, IsCancelledAndCharged) {
  const routing::Problem problem = StreetGrid(4, 0.01);
  const routing::Solution solution = SolutionOf(problem);
  std::stop_source source;
  SolveSettings settings;
  settings.stop = source.get_token();
  settings.memory = std::make_shared<MemoryBudget>(100'000);
  SolveContext small(settings);
  const evaluation::Process process =
      ProcessOf(problem, solution.policy, small).value();
  EXPECT_TRUE(
      absl::IsResourceExhausted(evaluation::Expect(process, small).status()));
  settings.memory = std::make_shared<MemoryBudget>(1 << 30);
  source.request_stop();
  SolveContext cancelled(settings);
  EXPECT_TRUE(
      absl::IsCancelled(evaluation::Expect(process, cancelled).status()));
  EXPECT_TRUE(absl::IsCancelled(
      evaluation::Simulate(process, 1000, 1, cancelled).status()));
}

}  // namespace
}  // namespace punctual::testing
