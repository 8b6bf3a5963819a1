// Time limits, cancellation and small budgets for the problems with schemes.

#include <gmock/gmock.h>

#include <chrono>
#include <memory>

#include "tests/support/guarantees.h"
#include "tests/support/matchers.h"
#include "tests/support/random_choices.h"

namespace punctual::testing {
namespace {

template <typename Problem>
class SchemeLimits : public ::testing::Test {};
using SchemeProblems =
    ::testing::Types<selection::KnapsackProblem, selection::JobProblem,
                     machines::Problem, deadline::Problem>;
TYPED_TEST_SUITE(SchemeLimits, SchemeProblems, );

// Calls `check` with each method that the problem has, and its best value.
template <typename Problem>
void ForEachMethod(Random& random, auto check) {
  auto problem = RandomChoice<Problem>(random, kMaxElements<Problem> - 1);
  const double best = oracles::BestValue(problem);
  for (int method = 0; method <= static_cast<int>(Scheme::kRule); ++method) {
    problem.method = static_cast<Scheme>(method);
    problem.epsilon = problem.method == Scheme::kPrefixSets ? 0.9 : 0;
    SolveContext context;
    if (Solve(problem, context).ok())
      check(problem, best, context.memory()->peak());
  }
}

TYPED_TEST(SchemeLimits, ATimeLimitLeavesAPlanAndABoundAndCancellingNeither) {
  int cut_short = 0;
  int cancelled = 0;
  ForSeeds(20, [&](Random& random) {
    ForEachMethod<TypeParam>(random, [&](const TypeParam& problem, double best,
                                         size_t /*peak*/) {
      SolveSettings settings;
      settings.time_limit = std::chrono::nanoseconds(1);
      SolveContext late(settings);
      const auto solution = Solve(problem, late).value();
      CheckIsHonest(problem, solution, best);
      cut_short += solution.termination == Termination::kTimeLimit ? 1 : 0;
      settings.should_stop = [] { return true; };
      SolveContext unwanted(settings);
      cancelled += absl::IsCancelled(Solve(problem, unwanted).status()) ? 1 : 0;
      EXPECT_EQ(settings.memory->used(), 0);
    });
  });
  EXPECT_GT(cut_short, 10);
  EXPECT_GE(cancelled, cut_short);
}

TYPED_TEST(SchemeLimits, AnyBudgetGivesAPlanAndABoundOrARefusal) {
  int cut_short = 0;
  ForSeeds(8, [&](Random& random) {
    ForEachMethod<TypeParam>(random, [&](const TypeParam& problem, double best,
                                         size_t peak) {
      SolveContext unlimited;
      const Estimate estimate = EstimateCost(problem, unlimited).value();
      if (problem.method != Scheme::kPrefixSets) {
        EXPECT_LE(peak, estimate.most_bytes);
      }
      for (size_t limit = peak - 1; limit > 500; limit /= 2) {
        SolveSettings settings;
        settings.memory = std::make_shared<MemoryBudget>(limit);
        SolveContext context(settings);
        if (const auto solution = Solve(problem, context); solution.ok()) {
          CheckIsHonest(problem, *solution, best);
          cut_short +=
              solution->termination == Termination::kMemoryLimit ? 1 : 0;
        } else {
          EXPECT_THAT(solution, FailsWith(absl::StatusCode::kResourceExhausted,
                                          "memory"));
          EXPECT_LT(limit, estimate.bytes);
        }
      }
    });
  });
  EXPECT_GT(cut_short, 0);
}

}  // namespace
}  // namespace punctual::testing
