#include <gmock/gmock.h>

#include <algorithm>

#include "core/base/instruction_set.h"
#include "core/routing/routing.h"
#include "tests/core/routing/trip.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"

namespace punctual::routing {
namespace {

using punctual::testing::NetworkShape;
using punctual::testing::Random;
using punctual::testing::StreetGrid;
using punctual::testing::TripOver;

constexpr double kTolerance = 1e-10;

Solution Solved(const Problem& problem) {
  SolveContext context;
  Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  return solution;
}

void CheckSolution(const Problem& problem, const oracles::ValueGrid& best) {
  const Solution solution = Solved(problem);
  const auto choose = [&](int node, int left) {
    return solution.policy[node].EdgeFor(left);
  };
  const oracles::ValueGrid attained =
      oracles::ChancesFollowing(problem, choose);
  for (const int origin : problem.origins) {
    ASSERT_TRUE(std::ranges::is_sorted(solution.values[origin].stored));
    for (Steps left = 0; left <= solution.deadline; ++left) {
      const double value = solution.values[origin](left);
      ASSERT_NEAR(value, best[origin][left], kTolerance)
          << origin << " at " << left;
      ASSERT_NEAR(value, attained[origin][left], kTolerance)
          << origin << " at " << left;
      ASSERT_LE(value, 1);
    }
    if (solution.deadline < 200 && choose(origin, kLate) != kNoEdge) {
      ASSERT_TRUE(oracles::AlwaysArrives(problem, origin, choose)) << origin;
    }
  }
}

void CheckEveryWay(Problem problem) {
  const oracles::ValueGrid best = oracles::BestChances(problem);
  ForEachInstructionSet([&] {
    for (const Method method :
         {Method::kHybrid, Method::kDirect, Method::kZeroDelay}) {
      SCOPED_TRACE(InstructionSetName() + ", method " +
                   std::to_string(static_cast<int>(method)));
      problem.method = method;
      CheckSolution(problem, best);
    }
  });
}

void CheckRandomNetworks(int count, const NetworkShape& shape) {
  punctual::testing::ForSeeds(count, [&](Random& random) {
    CheckEveryWay(punctual::testing::RandomNetwork(random, shape));
  });
}

TEST(OnTime, SmallNetworks) { CheckRandomNetworks(150, {}); }

TEST(OnTime, NetworksFullOfTies) {
  CheckRandomNetworks(150, {.most_steps = 20, .whole_share = 1});
}

TEST(OnTime, NetworksWithZeroTimeCycles) {
  CheckRandomNetworks(150, {.most_steps = 20, .instant_share = 0.5});
}

TEST(OnTime, ManyNodes) {
  CheckRandomNetworks(
      8, {.most_nodes = 40, .most_steps = 120, .instant_share = 0.1});
}

TEST(OnTime, HorizonsLongEnoughForTheFft) {
  CheckRandomNetworks(
      6, {.most_nodes = 5, .most_steps = 1500, .instant_share = 0.1});
}

TEST(OnTime, AStreetGridSkipsEdgesAndUsesTheFft) {
  const Problem problem = StreetGrid(4, 0.05);
  CheckSolution(problem, oracles::BestChances(problem));
  const Statistics statistics = Solved(problem).statistics;
  EXPECT_GT(statistics.edges_by_fft, 0);
  Problem direct = problem;
  direct.method = Method::kDirect;
  EXPECT_LT(statistics.edge_steps, Solved(direct).statistics.edge_steps / 2);
}

TEST(OnTime, WithTimeToSpareThePolicyDoesNotCircle) {
  // Every choice is certain. The loop through node 1 only wastes time.
  const Solution solution = Solved(TripOver({{0, 1, {Fixed{1}}},
                                             {1, 0, {Fixed{1}}},
                                             {0, 0, {Fixed{1}}},
                                             {0, 2, {Fixed{9}}},
                                             {0, 2, {Uniform{3, 5}}}},
                                            2, 500));
  for (Steps left = 5; left <= 500; ++left) {
    ASSERT_EQ(solution.policy[0].EdgeFor(left), 4) << left;
  }
}

TEST(OnTime, ASafeEdgeIsNotPutOffWhenTheQuickOneIsRisky) {
  // The LET path is edge 3, with a mean of 1.99. Edge 2 alone is certain, and
  // stays so after any number of loops that fit.
  const Solution solution =
      Solved(TripOver({{0, 1, {Fixed{1}}},
                       {1, 0, {Fixed{1}}},
                       {0, 2, {Fixed{10}}},
                       {0, 2, {Discrete{{1, 100}, {0.99, 0.01}}}}},
                      2, 120));
  for (Steps left = 10; left <= 120; ++left) {
    ASSERT_EQ(solution.policy[0].EdgeFor(left), left < 100 ? 2 : 3) << left;
  }
}

TEST(OnTime, APlateauInTheChanceIsNotSpentOnCircling) {
  // From 1,000 steps left on, edge 3 has the better chance, and it hardly
  // grows.
  const Solution solution = Solved(TripOver(
      {{0, 1, {Fixed{1}}},
       {1, 0, {Fixed{1}}},
       {0, 2, {Discrete{{10, 3000}, {0.5, 0.5}}}},
       {0, 2, {Mixture{{{Fixed{1000}}, {Normal{4000, 300}}}, {0.6, 0.4}}}}},
      2, 1950));
  for (Steps left = 10; left <= 1950; ++left) {
    ASSERT_EQ(solution.policy[0].EdgeFor(left), left < 1000 ? 2 : 3) << left;
  }
}

TEST(OnTime, WithNoHopeThePolicyTakesTheLeastExpectedTime) {
  // Direct takes 30 on average; through node 1 takes 24.
  const Solution solution = Solved(TripOver(
      {{0, 2, {Uniform{10, 50}}}, {0, 1, {Fixed{12}}}, {1, 2, {Fixed{12}}}}, 2,
      15));
  EXPECT_EQ(solution.policy[0].EdgeFor(15), 0);
  EXPECT_EQ(solution.values[0](9), 0);
  EXPECT_EQ(solution.policy[0].EdgeFor(9), 1);
  EXPECT_EQ(solution.policy[0].EdgeFor(kLate), 1);
  EXPECT_EQ(solution.policy[1].EdgeFor(kLate), 2);
}

TEST(OnTime, AZeroTimeCycleSlowsOnlyItsOwnNodes) {
  Problem problem = StreetGrid(12, 0.25);
  const Statistics before = Solved(problem).statistics;
  problem.edges.push_back({65, 66, {Fixed{0}}});
  problem.edges.push_back({66, 65, {Fixed{0}}});
  const Statistics after = Solved(problem).statistics;
  EXPECT_EQ(after.nodes_on_instant_cycles, 2);
  EXPECT_LT(after.blocks, 2 * before.blocks);
  EXPECT_GT(after.states, 8 * after.blocks);
}

TEST(OnTime, NodesOfHighDegreePruneTheirEdges) {
  punctual::testing::ForSeeds(12, [](Random& random) {
    constexpr int kNodes = 12;
    std::vector<double> places(kNodes);
    for (double& place : places) place = random.Real(0, 100);
    std::vector<Edge> edges;
    for (int pair = 0; pair < kNodes * kNodes; ++pair) {
      const int from = pair / kNodes;
      const int to = pair % kNodes;
      const double mean =
          (3 + std::abs(places[from] - places[to])) * random.Real(0.7, 2);
      const double sd = mean * random.Real(0.05, 0.6);
      const std::array<Distribution, 3> laws = {
          {{Lognormal{mean, sd}, random.Real(0, 3)},
           {Normal{mean, sd}},
           punctual::testing::RandomDistribution(random, 2 * mean)}};
      edges.push_back({from, to, laws[random.Int(0, 2)]});
    }
    Problem problem = TripOver(edges, kNodes - 1, random.Int(60, 190));
    problem.grid.rounding = punctual::testing::RandomGrid(random).rounding;
    problem.origins = {0, 1, 2, 3, 4, 5};
    CheckSolution(problem, oracles::BestChances(problem));
  });
}

TEST(OnTime, ALongChainNeedsNoDeepStack) {
  constexpr int kLength = 100'000;
  std::vector<Edge> edges;
  for (int node = 0; node < kLength; ++node) {
    edges.push_back({node, node + 1, {Fixed{0}}});
    edges.push_back({node + 1, node, {Fixed{0}}});
  }
  edges.push_back({kLength, kLength + 1, {Discrete{{1, 9}, {0.25, 0.75}}}});
  EXPECT_EQ(Solved(TripOver(edges, kLength + 1, 2)).values[0](2), 0.25);
}

}  // namespace
}  // namespace punctual::routing
