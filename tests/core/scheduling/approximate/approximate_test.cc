// The methods that are not exact: their bounds, values and intervals.

#include <numeric>

#include "tests/core/scheduling/checks.h"
#include "tests/support/random_orders.h"

namespace punctual::scheduling {
namespace {

// The simulator and the recursion share only the dispatching rule.
void CheckSimulation(const Problem& problem, const Solution& solution) {
  SolveContext context;
  const Valuation again =
      ValueOf(problem, solution.policy, 400, 7, context).value();
  EXPECT_THAT(*again.value, IsAbout(*solution.value));
  const evaluation::Outcomes& runs = again.simulation->value;
  EXPECT_NEAR(runs.mean, *solution.value, 2.5 * MarginOf(runs) + 0.05);
}

TEST(ApproximateScheduling, EveryMethodHasItsTrueValueAndAValidBound) {
  ForSeeds(120, [](Random& random) {
    Problem problem = RandomScheduling(random, random.Int(1, 5));
    const double optimum = Optimum(problem);
    if (random.Chance(0.3)) problem.rollout = Rollout{.runs = 8};
    for (const Method method : {Method::kApproximateLp, Method::kIndexRule,
                                Method::kDueDateRule, Method::kListSearch}) {
      if (method == Method::kDueDateRule && !HasDueDates(problem.objective)) {
        continue;
      }
      SCOPED_TRACE(static_cast<int>(method));
      problem.method = method;
      const Solution solution = SolutionOf(problem);
      CheckIsTrue(problem, solution, optimum);
      CheckSimulation(problem, solution);
    }
  });
}

TEST(ApproximateScheduling, APolicyDecidesAlikeFromALaterState) {
  ForSeeds(25, [](Random& random) {
    Problem problem =
        PlainScheduling(random, 4, Objective::kWeightedTardiness, 2);
    problem.rollout = Rollout{.runs = 4};
    problem.method =
        random.Chance(0.5) ? Method::kApproximateLp : Method::kDueDateRule;
    const Solution solution = SolutionOf(problem);
    const auto ask = [&](const auto& shop, int time, const auto& /*ready*/) {
      Problem now = problem;
      now.state.time = time;
      for (int job = 0; const int age : shop) {
        if (age == SchedulingOracle::kEnded) now.state.done.push_back(job);
        if (age >= 0) now.state.running.push_back({job, 1.0 * age});
        ++job;
      }
      return ValuationOf(now, solution.policy).start_now.at(0);
    };
    EXPECT_THAT(SchedulingOracle(problem, kLongestJob, ask).Value(),
                IsAbout(*solution.value));
  });
}

TEST(ApproximateScheduling, TheBestOfTheRestIsCloseToTheOptimum) {
  for (const auto& [objective, most] :
       {std::pair(Objective::kWeightedCompletion, 0.01),
        std::pair(Objective::kWeightedTardiness, 0.03)}) {
    constexpr int kCount = 4;
    double gaps = 0;
    ForSeeds(kCount, [&, objective = objective](Random& random) {
      Problem problem = PlainScheduling(random, 7, objective, random.Int(1, 2));
      problem.precedences = testing::RandomPrecedences(random, 7);
      const double optimum = *SolutionOf(problem).value;
      const Solution solution = SolutionBy(Method::kApproximate, problem);
      CheckIsTrue(problem, solution, optimum);
      EXPECT_LE(*solution.value,
                *SolutionBy(Method::kIndexRule, problem).value + 1e-9);
      gaps += *solution.value / optimum - 1;
    });
    EXPECT_LT(gaps / kCount, most);
  }
}

TEST(ApproximateScheduling, IntervalsCoverTheExactValueAtTheirRate) {
  constexpr int kTrials = 1000;
  int covered = 0;
  ForSeeds(kTrials, [&](Random& random) {
    const Problem problem = PlainScheduling(
        random, 5, static_cast<Objective>(random.Int(0, 4)), random.Int(1, 3));
    const Policy policy = {.rule = PriorityList{{4, 3, 2, 1, 0}}};
    SolveContext context;
    const Valuation valuation =
        ValueOf(problem, policy, 300, random.Int(0, 1 << 30), context).value();
    const evaluation::Outcomes& runs = valuation.simulation->value;
    covered += std::abs(runs.mean - *valuation.value) <= MarginOf(runs) + 1e-9;
  });
  // Three standard deviations of the count are 21.
  EXPECT_NEAR(covered, 0.95 * kTrials, 21);
}

}  // namespace
}  // namespace punctual::scheduling
