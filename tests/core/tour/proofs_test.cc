// What a tour claims is true under caps, limits and extreme numbers, and its
// final check refuses a wrong plan.

#include <gmock/gmock.h>

#include "core/tour/check.h"
#include "tests/oracles/orders.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

TEST(TourProofs, HoldUnderShrunkCaps) {
  int cut_short = 0;
  ForSeedsReachingCapsOf("tour", 400, [&](Random& random) {
    auto problem = RandomOrdering<tour::Problem>(random, random.Int(4, 8));
    problem.search = RandomSearch(random);
    cut_short += CheckClaimsUnderLimits(
        problem, {OrderOracle(problem).LeastCost()}, random);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(TourProofs, HoldBesideHugeLengths) {
  ForSeeds(600, [](Random& random) {
    auto problem = RandomOrdering<tour::Problem>(random, random.Int(4, 7));
    for (double& length : problem.matrix) length *= RandomMagnitude(random);
    for (tour::Edge& edge : problem.edges)
      edge.length *= RandomMagnitude(random);
    problem.search = RandomSearch(random);
    CheckClaims(problem, {OrderOracle(problem).LeastCost()});
  });
}

TEST(TourProofs, KeepTheDigitsOfShortEdgesBesideAHugeOne) {
  tour::Problem problem;
  problem.node_count = 4;
  problem.matrix = {0,    1.0004, 1e12, 1.0002,  //
                    1,    0,      1,    1e12,    //
                    1e12, 1,      0,    1,       //
                    1,    1e12,   1,    0};
  const sets::Solution solution = SolutionOf(problem);
  EXPECT_THAT(solution.order, ::testing::ElementsAre(0, 3, 2, 1));
  EXPECT_DOUBLE_EQ(solution.value.value_or(NAN), 4.0002);
}

TEST(TourCheck, RefusesSpoiledPlans) {
  tour::Problem problem;
  problem.node_count = 4;
  problem.edges = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1.5},
                   {0, 2, 5}, {1, 3, 5}, {1, 0, 9}};
  problem.symmetric = true;
  problem.precedences = {{1, 3}};
  const auto refuses = [&](const std::string& fault,
                           const std::vector<int>& order) {
    ExpectCheckRefuses(problem, fault,
                       [&](sets::Solution& plan) { plan.order = order; });
  };
  refuses("misses or repeats a node", {});
  refuses("misses or repeats a node", {0, 1, 1, 3});
  refuses("breaks a precedence", {0, 3, 2, 1});
  refuses("starts or ends at the wrong node", {1, 2, 3, 0});
  refuses("has the value 12, but was reported as 4.5", {0, 1, 3, 2});
  ExpectCheckRefusesWrongFigures(problem);

  problem.end = 3;
  refuses("starts or ends at the wrong node", {0, 1, 3, 2});
  refuses("has the value 11, but was reported as 3", {0, 2, 1, 3});
  problem.symmetric = false;
  refuses("takes a step that has no edge", {0, 2, 1, 3});
}

}  // namespace
}  // namespace punctual::testing
