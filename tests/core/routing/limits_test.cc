#include <gmock/gmock.h>

#include "core/routing/routing.h"
#include "tests/oracles/routing.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using routing::Problem;

TEST(RoutingLimits, CancellationStopsEveryPhase) {
  for (const auto phase :
       {Progress::Phase::kPreparing, Progress::Phase::kSolving}) {
    CheckCancelling(StreetGrid(20, 0.1), phase);
  }
  Problem priced = StreetGrid(20, 0.1);
  priced.penalties.emplace().late = 1;
  CheckCancelling(priced, Progress::Phase::kDiscretising);
}

TEST(RoutingLimits, AtTheTimeLimitThePolicyAttainsItsValue) {
  Problem problem = StreetGrid(6, 0.25);
  problem.deadline = 400;
  const routing::Solution solution =
      SolutionCutShort(problem, WhenSolvingPasses(0.5));
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  const oracles::ValueGrid attained = oracles::ChancesFollowing(
      problem,
      [&](int node, int left) { return solution.policy[node].EdgeFor(left); });
  EXPECT_GT(solution.values[0](solution.deadline), 0);
  for (Steps left = 0; left <= solution.deadline; ++left) {
    ASSERT_GE(attained[0][left], solution.values[0](left) - 1e-10) << left;
  }
}

TEST(RoutingLimits, AnEarlyTimeLimitIsNoWorseThanTheLetPath) {
  Problem problem = StreetGrid(12, 0.25);
  const routing::Solution solution =
      SolutionCutShort(problem, WhenSolvingPasses(0));
  problem.fixed_paths = true;
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_GE(
      solution.value,
      SolutionOf(problem).least_expected_time_path.value().chance - 1e-12);
}

TEST(RoutingLimits, WithNoTimeAtAllThereIsStillALetPath) {
  SolveSettings settings;
  settings.time_limit = std::chrono::nanoseconds(1);
  SolveContext context(settings);
  const Problem problem = StreetGrid(3, 1);
  const routing::Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_TRUE(oracles::AlwaysArrives(problem, 0, [&](int node, int left) {
    return solution.policy[node].EdgeFor(left);
  }));
}

TEST(RoutingLimits, WithNoTimeTheLeastTimeIsThatOfTheLetPath) {
  for (const double probability : {0.01, 0.5, 0.9, 0.999999}) {
    Problem problem = StreetGrid(5, 1);
    problem.probability = probability;
    SolveSettings settings;
    settings.time_limit = std::chrono::nanoseconds(1);
    SolveContext context(settings);
    const routing::Solution solution = Solve(problem, context).value();
    EXPECT_EQ(solution.termination, Termination::kTimeLimit);
    ASSERT_EQ(solution.value, solution.deadline);
    EXPECT_LE(solution.bound, SolutionOf(problem).value);

    problem.probability.reset();
    problem.deadline = solution.deadline;
    const std::vector<double> attained =
        oracles::ChancesFollowing(problem, [&](int node, int left) {
          return solution.policy[node].EdgeFor(left);
        })[0];
    EXPECT_GE(attained[solution.deadline], probability - 1e-12);
    EXPECT_LT(attained[solution.deadline - 1], probability);
  }
}

// The sum of the durations is normal, with a mean of 1,100 and a deviation of
// 20, so its 0.9 quantile is known.
TEST(RoutingLimits, WithNoTimeALongRouteIsValuedOnACoarserGrid) {
  Problem problem;
  problem.node_count = 102;
  for (int node = 0; node < 100; ++node)
    problem.edges.push_back({node, node + 1, Distribution{Normal{10, 2}}});
  // Its 50,000 steps take 100 more.
  problem.edges.push_back({100, 101, Distribution{Dense{50'000, {1}}}});
  problem.origins = {0};
  problem.destination = 101;
  problem.grid.step = 0.002;
  problem.probability = 0.9;
  SolveSettings settings;
  settings.time_limit = std::chrono::nanoseconds(1);
  SolveContext context(settings);
  const routing::Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  constexpr double kQuantile = 1125.63;
  EXPECT_GT(solution.value, kQuantile);
  EXPECT_LT(solution.value, kQuantile + 5);
  EXPECT_LE(solution.bound, kQuantile);
}

TEST(RoutingLimits, TooLargeIsRefusedBeforeAllocating) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(1 << 30);
  SolveContext context(settings);
  EXPECT_THAT(
      Solve(StreetGrid(10, 1e-4), context),
      FailsWith(absl::StatusCode::kResourceExhausted, "the limit is 1.0 GiB"));
  EXPECT_LT(settings.memory->peak(), 1 << 20);
}

TEST(RoutingLimits, AnyBudgetGivesTheAnswerOrAClearRefusal) {
  Problem problem = StreetGrid(4, 0.02);
  problem.method = routing::Method::kZeroDelay;
  CheckBudgets(problem);
}

TEST(RoutingLimits, NodesOutOfRangeAreErrors) {
  Problem problem = StreetGrid(2, 1);
  problem.edges[3].target = 4;
  SolveContext context;
  EXPECT_THAT(Solve(problem, context),
              IsInvalid("routing.edges[3].target: is node 4"));
}

}  // namespace
}  // namespace punctual::testing
