#include <gmock/gmock.h>

#include "core/routing/evaluate.h"
#include "core/routing/routing.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

void CheckCosts(const routing::Problem& problem,
                const oracles::ValueGrid& least) {
  constexpr double kCostTolerance = 1e-9;
  const routing::Solution solution = SolutionOf(problem);
  ASSERT_EQ(solution.termination, Termination::kOptimal);
  const oracles::ValueGrid paid = oracles::CostsFollowing(
      problem,
      [&](int node, int left) { return solution.policy[node].EdgeFor(left); });
  for (const int origin : problem.origins) {
    for (Steps left = 0; left <= solution.deadline; ++left) {
      const double cost = solution.values[origin](left);
      ASSERT_NEAR(cost, least[origin][left], kCostTolerance)
          << origin << " at " << left;
      ASSERT_NEAR(cost, paid[origin][left], kCostTolerance)
          << origin << " at " << left;
    }
  }
  EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(),
              kCostTolerance);
}

void CheckRandomCosts(int count, const NetworkShape& shape) {
  ForSeeds(count, [&](Random& random) {
    routing::Problem problem = RandomNetwork(random, shape);
    AddRandomCosts(random, problem);
    const oracles::ValueGrid least = oracles::LeastCosts(problem);
    ForEachInstructionSet([&] { CheckCosts(problem, least); });
    for (const auto method :
         {routing::Method::kDirect, routing::Method::kZeroDelay}) {
      problem.method = method;
      CheckCosts(problem, least);
    }
  });
}

TEST(Costs, SmallNetworks) { CheckRandomCosts(150, {}); }

TEST(Costs, NetworksFullOfTies) {
  CheckRandomCosts(100, {.most_steps = 20, .whole_share = 1});
}

TEST(Costs, NetworksWithZeroTimeCycles) {
  CheckRandomCosts(200, {.most_steps = 12, .instant_share = 0.6});
}

TEST(Costs, ManyNodes) {
  CheckRandomCosts(4,
                   {.most_nodes = 30, .most_steps = 100, .instant_share = 0.1});
}

TEST(Costs, HorizonsLongEnoughForTheFft) {
  CheckRandomCosts(4,
                   {.most_nodes = 4, .most_steps = 1500, .instant_share = 0.1});
}

TEST(Costs, ItMayPayToWaitForAToll) {
  // The toll of 9 ends after time 3. Four loops cost 1 each.
  routing::Problem problem;
  problem.node_count = 2;
  problem.edges = {{0, 0, {Fixed{1}}, {1}},
                   {0, 1, {Fixed{1}}, {0, {3, 3}, {9, 0}}}};
  problem.origins = {0};
  problem.destination = 1;
  problem.deadline = 10;
  problem.penalties = {100};
  EXPECT_NEAR(SolutionOf(problem).value.value(), 4, 1e-12);
}

TEST(Costs, Limits) {
  routing::Problem problem = StreetGrid(4, 0.02);
  for (routing::Edge& edge : problem.edges) edge.cost = {1};
  problem.penalties = {50};
  CheckCancelling(problem, Progress::Phase::kSolving);
  CheckBudgets(problem);
  const routing::Solution solution =
      SolutionCutShort(problem, WhenSolvingPasses(0.3));
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_LE(ValueOf(problem, solution.policy), solution.value);
}

}  // namespace
}  // namespace punctual::testing
