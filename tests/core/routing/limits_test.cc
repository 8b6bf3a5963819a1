#include <gmock/gmock.h>

#include "core/routing/routing.h"
#include "tests/oracles/routing.h"
#include "tests/support/matchers.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {
namespace {

using routing::Problem;

TEST(RoutingLimits, CancellationStopsEveryPhase) {
  for (const auto phase :
       {Progress::Phase::kPreparing, Progress::Phase::kDiscretising,
        Progress::Phase::kSolving}) {
    std::stop_source source;
    Progress last;
    SolveSettings settings;
    settings.stop = source.get_token();
    settings.on_progress = [&](const Progress& progress) {
      last = progress;
      if (progress.phase == phase) source.request_stop();
    };
    SolveContext context(settings);
    EXPECT_TRUE(
        absl::IsCancelled(Solve(StreetGrid(20, 0.1), context).status()));
    EXPECT_EQ(last.phase, phase);
    EXPECT_LT(last.fraction, 0.1);
    EXPECT_EQ(settings.memory->used(), 0);
  }
}

TEST(RoutingLimits, AtTheTimeLimitThePolicyAttainsItsValue) {
  Problem problem = StreetGrid(6, 0.25);
  problem.deadline = 400;
  SolveSettings settings;
  SolveContext* running = nullptr;
  settings.on_progress = [&](const Progress& progress) {
    if (progress.phase == Progress::Phase::kSolving &&
        progress.fraction > 0.5) {
      running->Interrupt(absl::DeadlineExceededError("out of time"));
    }
  };
  SolveContext context(settings);
  running = &context;
  const routing::Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  const oracles::ValueGrid attained = oracles::ChancesFollowing(
      problem,
      [&](int node, int left) { return solution.policy[node].EdgeFor(left); });
  EXPECT_GT(solution.values[0](solution.deadline), 0);
  for (Steps left = 0; left <= solution.deadline; ++left) {
    ASSERT_GE(attained[0][left], solution.values[0](left) - 1e-10) << left;
  }
}

TEST(RoutingLimits, WithNoTimeAtAllThereIsStillAWayHome) {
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
  SolveContext unlimited;
  const Estimate estimate = EstimateCost(problem, unlimited).value();
  const double value = Solve(problem, unlimited)->values[0](6000);
  const size_t peak = unlimited.memory()->peak();
  EXPECT_LE(peak, estimate.most_bytes);
  EXPECT_GE(peak, estimate.bytes * 3 / 4);
  for (size_t limit = 100; limit < 2 * peak; limit += limit / 4) {
    SolveSettings settings;
    settings.memory = std::make_shared<MemoryBudget>(limit);
    SolveContext context(settings);
    if (const auto solution = Solve(problem, context); solution.ok()) {
      EXPECT_EQ(solution->values[0](6000), value);
    } else {
      EXPECT_TRUE(absl::IsResourceExhausted(solution.status()));
      EXPECT_LT(limit, peak);
    }
    EXPECT_EQ(settings.memory->used(), 0);
  }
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
