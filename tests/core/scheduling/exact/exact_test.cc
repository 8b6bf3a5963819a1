// The exact methods and their tables, against brute force.

#include <map>

#include "tests/core/scheduling/checks.h"

namespace punctual::scheduling {
namespace {

using Shop = SchedulingOracle::Shop;

Shop ShopOf(const Stage& stage, size_t jobs) {
  Shop shop(jobs, SchedulingOracle::kWaiting);
  for (const int job : stage.done) shop[job] = SchedulingOracle::kEnded;
  for (const auto [job, age] : stage.running) shop[job] = age;
  return shop;
}

Policy RowsOf(const Table<Run>& table) {
  Policy policy;
  for (size_t row = 0; row < table.size(); ++row) {
    const auto runs = table.EntriesOf(row);
    policy.rows.push_back({table.StageOf(row), {runs.begin(), runs.end()}});
  }
  return policy;
}

// As a client would follow them. A gap in them fails the test.
double ValueOfRows(const Problem& problem, const Policy& policy) {
  std::map<Shop, std::vector<Run>> rows;
  for (const auto& [stage, runs] : policy.rows) {
    EXPECT_TRUE(rows.emplace(ShopOf(stage, problem.jobs.size()), runs).second);
  }
  const auto follow = [&](const Shop& shop, int time, const auto& ready) {
    const std::vector<Run>& runs = rows.at(shop);
    const auto run = std::ranges::find_if(runs, [&](const Run& one) {
      return one.first <= time && (time <= one.last || &one == &runs.back());
    });
    const int job = runs.at(run - runs.begin()).job;
    EXPECT_THAT(ready, ::testing::Contains(job));
    return job;
  };
  return SchedulingOracle(problem, kLongestJob, follow).Value();
}

void CheckTables(const Problem& problem, const Solution& solution,
                 SchedulingOracle& oracle) {
  const Policy policy = RowsOf(*solution.policy_table);
  EXPECT_THAT(ValueOfRows(problem, policy), IsAbout(oracle.Value()));
  const Valuation valuation = ValuationOf(problem, policy);
  EXPECT_THAT(*valuation.value, IsAbout(oracle.Value()));
  EXPECT_FALSE(valuation.is_incomplete);
  EXPECT_EQ(valuation.start_now, solution.start_now);
  for (const auto& [stage, runs] : policy.rows) {
    const Shop shop = ShopOf(stage, problem.jobs.size());
    for (const auto [first, last, job] : runs) {
      EXPECT_THAT(oracle.ValueAfter(shop, last, job),
                  IsAbout(oracle.ValueAt(shop, last)));
    }
  }
  const Table<double>& values = *solution.value_table;
  EXPECT_EQ(values.size() == 0,
            problem.state.done.size() == problem.jobs.size());
  for (size_t row = 0; row < values.size(); ++row) {
    const Shop shop = ShopOf(values.StageOf(row), problem.jobs.size());
    for (int time = values.FirstStepOf(row);
         const double value : values.EntriesOf(row)) {
      EXPECT_THAT(value, IsAbout(oracle.ValueAt(shop, time++)));
    }
  }
}

TEST(ExactScheduling, BothMethodsAndTheirTablesAgreeWithBruteForce) {
  ForSeeds(500, [](Random& random) {
    Problem problem = RandomScheduling(random, random.Int(0, 5));
    problem.policy = problem.values =
        random.Chance(0.5) ? Scope::kAll : Scope::kStart;
    SchedulingOracle oracle(problem, kLongestJob);
    for (const Method method : {Method::kBest, Method::kExactLp}) {
      SCOPED_TRACE(static_cast<int>(method));
      const Solution solution = SolutionBy(method, problem);
      EXPECT_EQ(solution.termination, Termination::kOptimal);
      EXPECT_THAT(solution.value.value_or(NAN), IsAbout(oracle.Value()));
      EXPECT_EQ(solution.bound, solution.value);
      CheckTables(problem, solution, oracle);
    }
  });
}

TEST(ExactScheduling, LongHorizonsAgreeWithBruteForce) {
  ForSeeds(6, [](Random& random) {
    Problem problem;
    problem.objective = random.Chance(0.5) ? Objective::kWeightedTardiness
                                           : Objective::kWeightedLateJobs;
    for (int job = 0; job < 3; ++job) {
      problem.jobs.push_back({{Triangular{1, 60, random.Real(200, 400)}},
                              random.Real(1, 5),
                              random.Real(200, 700)});
    }
    problem.policy = Scope::kStart;
    const Solution solution = SolutionOf(problem);
    // The evaluator goes from event to event, with no convolution.
    EXPECT_THAT(*ValuationOf(problem, RowsOf(*solution.policy_table)).value,
                IsAbout(*solution.value));
    problem.grid.step = 8;
    EXPECT_THAT(*SolutionOf(problem).value,
                IsAbout(SchedulingOracle(problem, 51).Value()));
  });
}

TEST(ExactScheduling, ADiscountedProgramHasTheDiscountedOptimum) {
  int changed = 0;
  ForSeeds(100, [&](Random& random) {
    const Objective objective = random.Chance(0.5)
                                    ? Objective::kWeightedCompletion
                                    : Objective::kHoldingCost;
    Problem problem = PlainScheduling(random, 4, objective, random.Int(1, 2));
    problem.program.discount = random.Real(0.3, 0.95);
    const Solution solution = SolutionBy(Method::kExactLp, problem);
    EXPECT_THAT(solution.program->start_value,
                IsAbout(Optimum(problem, problem.program.discount)));
    EXPECT_GE(*solution.value, Optimum(problem) - 1e-9);
    changed += *solution.value > Optimum(problem) + 1e-6 ? 1 : 0;
  });
  EXPECT_GT(changed, 5);
}

TEST(ExactScheduling, AnOrderOfManyJobsNeedsOnlyMeans) {
  Random random(1);
  Problem problem =
      PlainScheduling(random, 300, Objective::kWeightedCompletion, 1);
  const Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_THAT(*SolutionBy(Method::kIndexRule, problem).value,
              IsAbout(*solution.value));
}

TEST(ExactScheduling, AHugeWeightDoesNotDrownTheOthers) {
  ForSeeds(30, [](Random& random) {
    Problem problem =
        PlainScheduling(random, 5, Objective::kWeightedTardiness, 1);
    problem.jobs[0].weight = std::pow(10, random.Int(4, 15));
    problem.jobs[0].due = 12;
    EXPECT_NEAR(*SolutionOf(problem).value, Optimum(problem), 1e-7);
  });
}

TEST(ExactScheduling, BetweenStepsARunningJobKeepsItsStartAndItsEnds) {
  Problem problem;
  problem.objective = Objective::kWeightedLateJobs;
  problem.jobs = {{{Samples{{3, 7}}}, 1, 3.0}};
  for (const double now : {2.0, 2.4, 2.6, 2.99}) {
    problem.state = {now, {}, {{0, now}}};
    EXPECT_EQ(SolutionOf(problem).value, 0.5) << now;
  }
}

TEST(ExactScheduling, TailsCountInFull) {
  Problem problem;
  problem.objective = Objective::kWeightedTardiness;
  problem.grid.step = 0.01;
  problem.jobs = {{{Exponential{2}}, 3, 5.0}};
  EXPECT_NEAR(*SolutionOf(problem).value, 3 * 2 * std::exp(-2.5), 1e-5);
  // The law has no memory, and the job is 35 late already.
  problem.state = {40, {}, {{0, 40}}};
  EXPECT_NEAR(*SolutionOf(problem).value, 3 * (35 + 2), 0.02);
}

}  // namespace
}  // namespace punctual::scheduling
