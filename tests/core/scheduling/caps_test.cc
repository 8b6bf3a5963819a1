// With every cap shrunk, what an answer claims is still true.

#include "tests/core/scheduling/checks.h"
#include "tests/support/shrunk_caps.h"

namespace punctual::scheduling {
namespace {

// The list's value by brute force, which an estimate must be near.
void CheckValueOfList(const Problem& problem, const PriorityList& list,
                      const Valuation& valuation) {
  const double value =
      SchedulingOracle(problem, kLongestJob, testing::RuleOf(list)).Value();
  if (!valuation.is_estimate) {
    EXPECT_THAT(*valuation.value, IsAbout(value));
  } else {
    EXPECT_NEAR(*valuation.value, value,
                3 * MarginOf(valuation.simulation->value) + 0.05 * value + 0.3);
  }
}

void CheckUnderCaps(const Problem& problem, double optimum) {
  SolveContext context;
  const absl::StatusOr<Solution> solution = Solve(problem, context);
  if (problem.method == Method::kExactLp ||
      problem.method == Method::kApproximateLp) {
    if (absl::IsResourceExhausted(solution.status())) return;
  }
  ASSERT_TRUE(solution.ok()) << solution.status();
  const double noise = 1e-9 * (1 + optimum);
  EXPECT_LE(solution->bound, optimum + noise);
  if (solution->program.has_value() && solution->program->is_bound) {
    EXPECT_LE(solution->program->start_value, optimum + 1e-6 * (1 + optimum));
  }
  if (solution->termination == Termination::kOptimal) {
    EXPECT_FALSE(solution->is_estimate);
    EXPECT_THAT(solution->value.value_or(NAN), IsAbout(optimum));
  }
  if (!solution->value.has_value()) return;
  EXPECT_TRUE(solution->is_estimate || *solution->value >= optimum - noise);
  const auto* list = std::get_if<PriorityList>(&solution->policy.rule);
  if (list == nullptr || solution->policy.rollout.has_value()) return;
  CheckValueOfList(problem, *list, *solution);
  if (problem.method == Method::kIndexRule) {
    CheckValueOfList(problem, *list, ValuationOf(problem, solution->policy));
  }
}

TEST(SchedulingCaps, EveryMethodStaysTrueWhenTheyAreReached) {
  testing::ForSeedsReachingCapsOf("scheduling", 180, [](Random& random) {
    Problem problem = RandomScheduling(random, random.Int(2, 5));
    if (random.Chance(0.2)) {
      // A fixed order, which no rule finds.
      problem = PlainScheduling(random, 8, Objective::kWeightedCompletion, 1);
      for (int arc = 0; arc < 8; ++arc) {
        problem.precedences.push_back({random.Int(0, 3), random.Int(4, 7)});
      }
    }
    const double optimum = Optimum(problem);
    for (int method = 0; method <= static_cast<int>(Method::kListSearch);
         ++method) {
      SCOPED_TRACE(method);
      problem.method = static_cast<Method>(method);
      if (problem.method != Method::kDueDateRule ||
          HasDueDates(problem.objective)) {
        CheckUnderCaps(problem, optimum);
      }
    }
  });
}

}  // namespace
}  // namespace punctual::scheduling
