// The methods that are not exact: their bounds, values and intervals.

#include <numeric>

#include "tests/core/scheduling/checks.h"
#include "tests/support/random_orders.h"

namespace punctual::scheduling {
namespace {

using Bases = ProgramSettings::Basis;
using ConstraintsOf = ProgramSettings::Constraints;

void CheckIsTrue(const Problem& problem, const Solution& solution,
                 double optimum) {
  EXPECT_LE(solution.bound, optimum + 1e-9 * (1 + optimum));
  ASSERT_FALSE(solution.is_estimate);
  EXPECT_GE(*solution.value, optimum - 1e-9 * (1 + optimum));
  if (solution.termination == Termination::kOptimal) {
    EXPECT_THAT(*solution.value, IsAbout(optimum));
  }
  const auto* list = std::get_if<PriorityList>(&solution.policy.rule);
  if (list != nullptr && !solution.policy.rollout.has_value()) {
    EXPECT_THAT(
        SchedulingOracle(problem, kLongestJob, testing::RuleOf(*list)).Value(),
        IsAbout(*solution.value));
  }
}

// The simulator and the recursion share only the decider.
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

TEST(ApproximateLp, WithAllConstraintsItNeverPassesTheOptimum) {
  ForSeeds(120, [](Random& random) {
    Problem problem = RandomScheduling(random, random.Int(1, 5));
    if (problem.state.done.size() == problem.jobs.size()) return;
    ProgramSettings& program = problem.program;
    program.basis = {static_cast<Bases>(
        random.Int(0, HasDueDates(problem.objective) ? 3 : 2))};
    program.relevance = ProgramSettings::Relevance::kStart;
    program.discount = random.Chance(0.5) ? 1 : 0.8;
    program.constraints = ConstraintsOf::kAll;
    const Solution all = SolutionBy(Method::kApproximateLp, problem);
    const double optimum = Optimum(problem);
    EXPECT_TRUE(all.program->is_bound);
    EXPECT_LE(all.program->start_value, optimum + 1e-6);
    CheckIsTrue(problem, all, optimum);

    program.constraints = ConstraintsOf::kGenerated;
    const Solution generated = SolutionBy(Method::kApproximateLp, problem);
    EXPECT_TRUE(generated.program->is_bound);
    EXPECT_NEAR(generated.program->start_value, all.program->start_value, 1e-4);
    EXPECT_LE(generated.program->constraints, all.program->constraints);
  });
}

TEST(ApproximateLp, ASampleIsNeverTakenForABound) {
  int overshoots = 0;
  ForSeeds(40, [&](Random& random) {
    Problem problem =
        PlainScheduling(random, 6, Objective::kWeightedCompletion, 1);
    problem.program = {.constraints = ConstraintsOf::kSampled,
                       .samples = random.Int(1, 12)};
    const Solution solution = SolutionBy(Method::kApproximateLp, problem);
    const double optimum = Optimum(problem);
    EXPECT_FALSE(solution.program->is_bound);
    CheckIsTrue(problem, solution, optimum);
    overshoots += solution.program->start_value > optimum + 1e-6 ? 1 : 0;
  });
  EXPECT_GT(overshoots, 5);
}

TEST(ApproximateLp, PairsAreExactForCompletionTimesWithoutPrecedence) {
  ForSeeds(30, [](Random& random) {
    Problem problem = PlainScheduling(random, random.Int(1, 7),
                                      Objective::kWeightedCompletion, 1);
    problem.program = {.basis = {Bases::kPairs},
                       .constraints = ConstraintsOf::kAll,
                       .relevance = ProgramSettings::Relevance::kUniform};
    const Solution solution = SolutionBy(Method::kApproximateLp, problem);
    EXPECT_THAT(solution.program->start_value, IsAbout(Optimum(problem)));
    EXPECT_THAT(*solution.value, IsAbout(Optimum(problem)));
  });
}

TEST(ApproximateLp, RelevanceMovesTheFit) {
  Random random(3);
  Problem problem = PlainScheduling(random, 7, Objective::kHoldingCost, 1);
  problem.program = {.basis = {Bases::kJobs},
                     .relevance = ProgramSettings::Relevance::kStart};
  const auto at_start = [&] {
    return SolutionBy(Method::kApproximateLp, problem).program->start_value;
  };
  const double best = at_start();
  problem.program.relevance = ProgramSettings::Relevance::kUniform;
  problem.program.relevance_by_count = {0, 0, 0, 0, 0, 0, 1};
  EXPECT_THAT(at_start(), IsAbout(best));
  problem.program.basis = {Bases::kPairs};
  const double with_pairs = at_start();
  problem.program.relevance_by_count = {1, 0, 0, 0, 0, 0, 0};
  EXPECT_LT(at_start(), with_pairs - 1);
}

TEST(ApproximateLp, TheErrorObeysTheorem32) {
  ForSeeds(40, [](Random& random) {
    const int size = random.Int(2, 6);
    Problem problem = PlainScheduling(random, size, Objective::kHoldingCost, 1);
    const double discount = random.Real(0.2, 0.99);
    problem.program = {.discount = discount,
                       .basis = {Bases::kWork},
                       .constraints = ConstraintsOf::kAll,
                       .relevance = ProgramSettings::Relevance::kUniform};
    const Solution solution = SolutionBy(Method::kApproximateLp, problem);
    const double weight =
        std::get<Greedy>(solution.policy.rule).terms[0].weight;
    SchedulingOracle oracle(problem, kLongestJob, nullptr, discount);
    double error = 0;
    for (int set = 1; set < 1 << size; ++set) {
      SchedulingOracle::Shop shop(size, SchedulingOracle::kEnded);
      double work = 0;
      for (int job = 0; job < size; ++job) {
        if ((set >> job & 1) == 0) continue;
        shop[job] = SchedulingOracle::kWaiting;
        const auto& [values, chances] =
            std::get<Discrete>(problem.jobs[job].duration.law);
        work += std::inner_product(values.begin(), values.end(),
                                   chances.begin(), 0.0);
      }
      const double short_by = oracle.ValueAt(shop, 0) - weight * work;
      EXPECT_GE(short_by, -1e-6);
      error += short_by / ((1 << size) - 1);
    }
    EXPECT_LE(error, solution.program->error_bound.value_or(NAN));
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
