#include <gmock/gmock.h>

#include "core/knapsack/evaluate.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

using knapsack::Mode;

knapsack::Problem Tasks(Mode mode, int count, double capacity) {
  knapsack::Problem problem = {
      .items = {}, .capacity = capacity, .mode = mode, .grid = {}};
  for (int item = 0; item < count; ++item) {
    const double mean = capacity / (2 + item % 5);
    problem.items.push_back(
        {{Lognormal{mean, mean / (1 + item)}}, {10.0 + item % 3}});
  }
  return problem;
}

knapsack::TargetProblem Bets(double target) {
  return {
      .items = {{3, {Exponential{target / 5}}}, {4, {Gamma{4, target / 15}}}},
      .capacity = 20,
      .target = target,
      .grid = {}};
}

TEST(KnapsackLimits, CancellationStopsEveryKind) {
  for (const auto phase :
       {Progress::Phase::kDiscretising, Progress::Phase::kSolving}) {
    for (const Mode mode :
         {Mode::kRepeat, Mode::kOnceInOrder, Mode::kOnceAnyOrder}) {
      CheckCancelling(Tasks(mode, 8, 100'000), phase);
    }
    CheckCancelling(Bets(200'000), phase);
  }
}

TEST(KnapsackLimits, AnyBudgetGivesTheAnswerOrAClearRefusal) {
  for (const Mode mode :
       {Mode::kRepeat, Mode::kOnceInOrder, Mode::kOnceAnyOrder}) {
    CheckBudgets(Tasks(mode, 6, 5000));
  }
  CheckBudgets(Bets(5000));
}

TEST(KnapsackLimits, TooLargeIsRefusedBeforeAllocating) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(1 << 30);
  SolveContext context(settings);
  EXPECT_THAT(
      Solve(Tasks(Mode::kRepeat, 100, 1e7), context),
      FailsWith(absl::StatusCode::kResourceExhausted, "the limit is 1.0 GiB"));
  EXPECT_LT(settings.memory->peak(), 1 << 20);
}

TEST(KnapsackLimits, WithTooLittleMemoryForSubsetsThereIsAnOrder) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(20 << 20);
  SolveContext context(settings);
  const knapsack::Solution solution =
      Solve(Tasks(Mode::kOnceAnyOrder, 16, 1000), context).value();
  EXPECT_EQ(solution.termination, Termination::kMemoryLimit);
  EXPECT_EQ(solution.order.size(), 16);
}

TEST(KnapsackLimits, AtTheTimeLimitThePolicyAttainsItsValue) {
  const knapsack::Problem problem = Tasks(Mode::kRepeat, 8, 20'000);
  const knapsack::Solution solution =
      SolutionCutShort(problem, WhenSolvingPasses(0.5));
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_GT(solution.value, 0);
  EXPECT_GE(ValueOf(problem, solution.policy), solution.value);
}

TEST(KnapsackLimits, SubsetsThatAreCutShortLeaveTheOrder) {
  const knapsack::Problem problem = Tasks(Mode::kOnceAnyOrder, 10, 300);
  // Only the 1,024 subsets advance by so little.
  const knapsack::Solution solution =
      SolutionCutShort(problem, [](const Progress& progress) {
        return progress.phase == Progress::Phase::kSolving &&
               progress.fraction == 1.0 / 1024;
      });
  EXPECT_EQ(solution.termination, Termination::kTimeLimit);
  EXPECT_NEAR(ValueOf(problem, solution.policy), solution.value.value(), 1e-10);
  EXPECT_GE(solution.bound, SolutionOf(problem).value);
}

}  // namespace
}  // namespace punctual::testing
