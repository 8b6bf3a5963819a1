// Routing with probabilities near 0 and 1.

#include <gmock/gmock.h>

#include <algorithm>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/core/routing/trip.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"
#include "tests/support/extreme_laws.h"

namespace punctual::testing {
namespace {

// Every node has an edge to the destination, which is the last.
routing::Problem NetworkOfNearlySureLaws(Random& random) {
  const int destination = random.Int(1, 4);
  routing::Problem problem = TripOver({}, destination, random.Int(3, 12));
  for (int node = 0; node < destination; ++node) {
    problem.edges.push_back(
        {node, destination, RandomWholeDistribution(random, 1, 8)});
    for (int count = random.Int(1, 2); count > 0; --count) {
      problem.edges.push_back(
          {node, random.Int(0, destination), {NearlySureLaw(random, 6)}});
    }
  }
  return problem;
}

void ExpectCostIsPenaltyTimesRisk(routing::Problem problem) {
  const routing::Solution on_time = SolutionOf(problem);
  const double chance = on_time.value.value();
  EXPECT_NEAR(ValueOf(problem, on_time.policy), chance, 1e-11);
  problem.penalties = {100};
  const routing::Solution priced = SolutionOf(problem);
  EXPECT_EQ(priced.termination, Termination::kOptimal);
  EXPECT_NEAR(priced.value.value(), 100 * (1 - chance), 1e-9);
  EXPECT_NEAR(ValueOf(problem, priced.policy), 100 * (1 - chance), 1e-9);
}

TEST(RoutingPrecision, AFreeCycleThatRarelyTakesAStepSavesNothing) {
  routing::Problem problem =
      TripOver({{0, 1, {Lognormal{0.25, 0.05}}},
                {1, 0, {Lognormal{0.25, 0.05}}},
                {0, 2, {Discrete{{1, 1e6}, {0.5, 0.5}}}}},
               2, 60);
  problem.grid.rounding = Rounding::kDown;
  problem.penalties = {100};
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_NEAR(solution.value.value(), 50, 1e-11);
  EXPECT_EQ(solution.policy[0].EdgeFor(60), 2);
  EXPECT_EQ(solution.imprecise_edge, routing::kNoEdge);
}

TEST(RoutingPrecision, CostsAgreeWithTheBestOfAllPolicies) {
  ForSeeds(1000, [](Random& random) {
    routing::Problem problem = NetworkOfNearlySureLaws(random);
    AddRandomCosts(random, problem);
    for (routing::Edge& edge : problem.edges) {
      if (edge.target == problem.destination || random.Chance(0.2)) continue;
      // Over many laps, a tiny cost adds up to one that matters.
      edge.cost = {random.Chance(0.7) ? 0 : TinyChance(random)};
    }
    const routing::Solution solution = SolutionOf(problem);
    ASSERT_EQ(solution.termination, Termination::kOptimal);
    const std::vector<double> least = oracles::CostsByEnumeration(problem)[0];
    for (Steps left = 0; left <= solution.deadline; ++left) {
      ASSERT_NEAR(solution.values[0](left), least[left], 1e-9) << left;
    }
    EXPECT_NEAR(ValueOf(problem, solution.policy), least.back(), 1e-9);
  });
}

TEST(RoutingPrecision, WithFreeEdgesTheCostIsThePenaltyTimesTheRisk) {
  ForSeeds(500, [](Random& random) {
    ExpectCostIsPenaltyTimesRisk(NetworkOfNearlySureLaws(random));
  });
}

// Many streets are well under a step long, and so nearly always take no time.
routing::Problem GridOfShortStreets(Random& random) {
  const int side = random.Int(3, 5);
  routing::Problem problem = StreetGrid(side, 1);
  for (routing::Edge& edge : problem.edges) {
    const double mean =
        random.Chance(0.5) ? random.Real(0.1, 0.6) : random.Real(1, 6);
    edge.duration = {Lognormal{mean, mean * random.Real(0.1, 0.4)}};
  }
  problem.deadline = random.Int(side / 2, 2 * side);
  problem.grid.rounding = Rounding::kDown;
  return problem;
}

TEST(RoutingPrecision, StreetGridsRoundedDown) {
  ForSeeds(150, [](Random& random) {
    routing::Problem problem = GridOfShortStreets(random);
    ExpectCostIsPenaltyTimesRisk(problem);
    AddRandomCosts(random, problem);
    const routing::Solution solution = SolutionOf(problem);
    EXPECT_EQ(solution.termination, Termination::kOptimal);
    EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(),
                1e-9);
  });
}

TEST(RoutingPrecision, WithTimeToSpareFreeStreetsAreNotCircled) {
  ForSeeds(10, [](Random& random) {
    routing::Problem problem = GridOfShortStreets(random);
    problem.deadline = 600;
    problem.penalties = {100};
    const routing::Solution solution = SolutionOf(problem);
    for (const routing::NodePolicy& policy : solution.policy) {
      for (Steps left = 400; left <= 500; ++left) {
        ASSERT_EQ(policy.EdgeFor(left), policy.late_edge) << left;
      }
    }
  });
}

// The laps that take no time change nothing, even through the FFT.
TEST(RoutingPrecision, WaitingOnALoopThatRarelyTakesTime) {
  ForSeeds(4, [](Random& random) {
    const Distribution wait = {Uniform{1, random.Real(900, 1500)}};
    routing::Problem problem = TripOver(
        {{0, 0, wait, {1}}, {0, 1, {Fixed{1}}, {0, {1000, 1000}, {50, 0}}}}, 1,
        2200);
    problem.penalties = {100};
    const double cost = SolutionOf(problem).value.value();
    EXPECT_LT(cost, 40);
    const double chance = 1e-15 * random.Real(1, 1000);
    problem.edges[0] = {0, 0, ZeroUnless(chance, wait), {chance}};
    for (const auto method :
         {routing::Method::kDirect, routing::Method::kZeroDelay}) {
      problem.method = method;
      const routing::Solution solution = SolutionOf(problem);
      EXPECT_NEAR(solution.value.value(), cost, 1e-9);
      EXPECT_NEAR(ValueOf(problem, solution.policy), cost, 1e-9);
    }
  });
}

TEST(RoutingPrecision, ALoopTooRareToResolveIsNamed) {
  routing::Problem problem = TripOver({{0, 1, {Fixed{1}}, {0, {3, 3}, {9, 0}}},
                                       {0, 0, ZeroUnless(1e-40, {Fixed{1}})}},
                                      1, 10);
  problem.penalties = {100};
  EXPECT_EQ(SolutionOf(problem).imprecise_edge, 1);
}

TEST(RoutingPrecision, TheLeastTimeForATinyChanceHasThatChance) {
  routing::Problem problem =
      TripOver({{0, 1, {Discrete{{1, 2}, {0.9995e-9, 1 - 0.9995e-9}}}}}, 1, 0);
  problem.probability = 1e-9;
  EXPECT_EQ(SolutionOf(problem).value, 2);
}

}  // namespace
}  // namespace punctual::testing
