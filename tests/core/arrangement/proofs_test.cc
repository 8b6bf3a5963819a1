// What a linear arrangement claims is true under caps, limits and extreme
// numbers, and its final check refuses a wrong plan.

#include <gmock/gmock.h>

#include "core/arrangement/check.h"
#include "tests/oracles/orders.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

TEST(ArrangementProofs, HoldUnderShrunkCaps) {
  int cut_short = 0;
  ForSeedsReachingCapsOf("arrangement", 300, [&](Random& random) {
    auto problem =
        RandomOrdering<arrangement::Problem>(random, random.Int(3, 8));
    problem.search = RandomSearch(random);
    cut_short += CheckClaimsUnderLimits(
        problem, {OrderOracle(problem).LeastCost()}, random);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(ArrangementProofs, HoldBesideHugeWeights) {
  ForSeeds(300, [](Random& random) {
    auto problem =
        RandomOrdering<arrangement::Problem>(random, random.Int(3, 7));
    for (arrangement::Edge& edge : problem.edges)
      edge.weight *= RandomMagnitude(random);
    problem.search = RandomSearch(random);
    CheckClaims(problem, {OrderOracle(problem).LeastCost()});
  });
}

TEST(ArrangementCheck, RefusesSpoiledPlans) {
  arrangement::Problem problem;
  problem.node_count = 4;
  problem.edges = {{0, 1, 1.5}, {1, 2, 2}, {2, 3, 1}};
  problem.precedences = {{0, 3}};
  const auto refuses = [&](const std::string& fault,
                           const std::vector<int>& order) {
    ExpectCheckRefuses(problem, fault,
                       [&](sets::Solution& plan) { plan.order = order; });
  };
  refuses("misses or repeats a node", {0, 1, 2});
  refuses("misses or repeats a node", {0, 1, 1, 3});
  refuses("misses or repeats a node", {0, 1, 4, 3});
  refuses("breaks a precedence", {3, 2, 1, 0});
  refuses("has the value 7, but was reported as 4.5", {0, 2, 1, 3});
  ExpectCheckRefusesWrongFigures(problem);
}

}  // namespace
}  // namespace punctual::testing
