// The problems over feasible sets under limits of time, memory and size.

#include <gmock/gmock.h>

#include <cmath>
#include <memory>
#include <thread>

#include "core/sequencing/sequencing.h"
#include "tests/oracles/orders.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

// It has a plan, and neither a rule nor precedence helps.
template <typename Problem>
Problem Unconstrained(int size) {
  for (int seed = 0;; ++seed) {
    Random random(seed);
    auto problem = RandomOrdering<Problem>(random, size);
    problem.precedences.clear();
    if constexpr (requires { problem.objective; }) {
      problem.objective = sequencing::Objective::kWeightedTardiness;
    }
    const auto first =
        SolutionCutShort(problem, [](const Progress&) { return true; });
    if (first.termination == Termination::kTimeLimit && first.value.has_value())
      return problem;
  }
}

template <typename Problem>
auto SolveWithin(size_t bytes, const Problem& problem) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(bytes);
  SolveContext context(settings);
  auto solution = Solve(problem, context);
  EXPECT_LE(settings.memory->peak(), bytes);
  if (!problem.search.table) {
    EXPECT_EQ(settings.memory->used(), 0);
  }
  return solution;
}

template <typename Problem>
void CheckIsUsable(const Problem& problem, const sets::Solution& solution,
                   double least) {
  EXPECT_LE(solution.bound.value_or(NAN), least + 1e-9);
  EXPECT_NEAR(OrderOracle(problem).CostOf(solution.order),
              solution.value.value_or(NAN), 1e-7);
}

template <typename Problem>
class OrderingLimits : public ::testing::Test {};
using AllProblems =
    ::testing::Types<sequencing::Problem, packing::LineProblem,
                     packing::BinProblem, arrangement::Problem, tour::Problem>;
TYPED_TEST_SUITE(OrderingLimits, AllProblems, );

TYPED_TEST(OrderingLimits, CancellingEndsEveryMethod) {
  auto problem = Unconstrained<TypeParam>(18);
  CheckCancelling(problem, Progress::Phase::kSearching);
  problem.search.method = sets::Method::kLayers;
  SolveSettings settings;
  settings.should_stop = [] { return true; };
  SolveContext context(settings);
  EXPECT_TRUE(absl::IsCancelled(Solve(problem, context).status()));
}

TYPED_TEST(OrderingLimits, ATimeLimitAtAnyPointLeavesAPlanAndABound) {
  auto problem = Unconstrained<TypeParam>(14);
  const double least = SolutionOf(problem).value.value_or(NAN);
  for (const auto method : {sets::Method::kBest, sets::Method::kLayers}) {
    problem.search.method = method;
    for (int reports = 1; reports < 300; reports += 1 + reports / 4) {
      int seen = 0;
      const auto solution = SolutionCutShort(
          problem, [&](const Progress&) { return ++seen == reports; });
      CheckIsUsable(problem, solution, least);
      EXPECT_EQ(solution.termination == Termination::kOptimal,
                solution.bound == solution.value);
    }
  }
}

TYPED_TEST(OrderingLimits, AnyBudgetGivesAPlanAndABoundOrARefusal) {
  auto problem = Unconstrained<TypeParam>(14);
  SolveContext context;
  const Estimate estimate = EstimateCost(problem, context).value();
  const double least = Solve(problem, context)->value.value_or(NAN);
  EXPECT_LE(context.memory()->peak(), estimate.most_bytes);
  int cut_short = 0;
  for (const auto method : {sets::Method::kBest, sets::Method::kLayers}) {
    problem.search.method = method;
    for (size_t limit = 1000; limit < 5'000'000; limit += limit / 2) {
      const auto solution = SolveWithin(limit, problem);
      if (!solution.ok()) {
        EXPECT_THAT(solution,
                    FailsWith(absl::StatusCode::kResourceExhausted, "memory"));
        EXPECT_LT(limit, estimate.bytes);
        continue;
      }
      CheckIsUsable(problem, *solution, least);
      cut_short += solution->termination == Termination::kMemoryLimit ? 1 : 0;
    }
  }
  EXPECT_GT(cut_short, 0);
}

TYPED_TEST(OrderingLimits, ATableThatCannotFitIsRefused) {
  auto problem = Unconstrained<TypeParam>(70);
  problem.search.table = true;
  EXPECT_THAT(SolveWithin(1 << 24, problem),
              FailsWith(absl::StatusCode::kResourceExhausted,
                        "a table of all feasible sets"));
}

TEST(DivideAndConquer, TakesOverWhenPointersDoNotFit) {
  Random random(1);
  auto problem = RandomOrdering<arrangement::Problem>(random, 60);
  problem.precedences.clear();
  for (int node = 3; node < 60; ++node)
    problem.precedences.push_back({node - 3, node});
  problem.search.method = sets::Method::kLayers;
  SolveContext context;
  const sets::Solution roomy = Solve(problem, context).value();
  EXPECT_FALSE(roomy.divided);

  const size_t limit = context.memory()->peak() / 2;
  const sets::Solution tight = SolveWithin(limit, problem).value();
  EXPECT_TRUE(tight.divided);
  EXPECT_EQ(tight.termination, Termination::kOptimal);
  EXPECT_EQ(tight.value, roomy.value);
  problem.search.reconstruction = sets::Reconstruction::kPointers;
  EXPECT_EQ(SolveWithin(limit, problem)->termination,
            Termination::kMemoryLimit);
}

TEST(DefaultMethod, SeesAllSetsWhenTheyAreFewAndBoundsAreWeak) {
  Random random(2);
  tour::Problem problem;
  problem.node_count = 60;
  for (int i = 0; i < 60 * 60; ++i)
    problem.matrix.push_back(random.Int(0, 1000));
  for (int node = 4; node < 60; ++node)
    problem.precedences.push_back({node - 3, node});
  const sets::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.method, sets::Method::kLayers);
  problem.search.method = sets::Method::kBeam;
  EXPECT_EQ(SolutionOf(problem).value, solution.value);
}

TEST(Variants, LeaveTheirTimeToThoseThatNeedIt) {
  auto problem = Unconstrained<sequencing::Problem>(20);
  const std::optional<double> least = SolutionOf(problem).value;
  problem.variants.assign(999, {sequencing::Objective::kMaxLateness});
  SolveSettings settings;
  settings.time_limit = std::chrono::minutes(5);
  // The first try at the problem itself takes more than its share.
  settings.on_progress = [is_first =
                              std::make_shared<bool>(true)](const Progress&) {
    if (std::exchange(*is_first, false))
      std::this_thread::sleep_for(std::chrono::milliseconds(310));
  };
  SolveContext context(settings);
  const sequencing::Solution solution = Solve(problem, context).value();
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(solution.value, least);
}

TEST(LateJobs, HaveAGoodPlanAndBoundAtOnce) {
  Random random(3);
  sequencing::Problem problem;
  problem.objective = sequencing::Objective::kWeightedLateJobs;
  for (int job = 0; job < 600; ++job) {
    const double duration = random.Int(1000, 100'000);
    problem.jobs.push_back({duration, duration, random.Int(0, 15'000'000)});
  }
  const auto solution =
      SolutionCutShort(problem, [](const Progress&) { return true; });
  EXPECT_LT(solution.value, 1.2 * solution.bound.value_or(0));
}

TEST(CuttingStock, ManyCopiesArePackedWithoutASearch) {
  // Two of 5 fill a bin, and so do 4 + 3 + 3. First fit would pair the 4s.
  packing::BinProblem problem;
  problem.items = {{5, 20'000}, {4, 30'000}, {3, 60'000}};
  problem.capacity = 10;
  const packing::BinSolution solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_EQ(solution.value, 40'000);
  SolveContext roomy;
  EXPECT_EQ(ValueOf(problem, solution.bins, roomy).value(), 40'000);
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(1 << 20);
  SolveContext tight(settings);
  EXPECT_TRUE(absl::IsResourceExhausted(
      ValueOf(problem, solution.bins, tight).status()));
}

}  // namespace
}  // namespace punctual::testing
