// The approximate linear program: its bound, its fit and its greedy policy.

#include <gmock/gmock.h>

#include <numeric>

#include "tests/core/scheduling/checks.h"
#include "tests/support/random_orders.h"

namespace punctual::scheduling {
namespace {

using Bases = ProgramSettings::Basis;
using ConstraintsOf = ProgramSettings::Constraints;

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

}  // namespace
}  // namespace punctual::scheduling
