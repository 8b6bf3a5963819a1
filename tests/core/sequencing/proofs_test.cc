// What sequencing claims is true under caps, limits and extreme numbers, and
// its final check refuses a wrong plan.

#include <gmock/gmock.h>

#include "core/sequencing/check.h"
#include "tests/oracles/orders.h"
#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

TEST(SequencingProofs, HoldUnderShrunkCaps) {
  int cut_short = 0;
  ForSeedsReachingCapsOf("sequencing", 600, [&](Random& random) {
    auto problem =
        RandomOrdering<sequencing::Problem>(random, random.Int(4, 8));
    problem.search = RandomSearch(random);
    const Optimum optimum = {OrderOracle(problem).LeastCost()};
    cut_short += CheckClaimsUnderLimits(problem, optimum, random);
    // Variants share a lattice of all sets, if it is small.
    problem.search = {};
    problem.variants = {{problem.objective}};
    const sets::Solution variant = SolutionOf(problem).variants.at(0);
    EXPECT_EQ(variant.termination, Termination::kOptimal);
    ExpectAroundOptimum(variant.value, variant.bound, optimum);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(SequencingProofs, HoldBesideHugeWeightsAndDurations) {
  ForSeeds(1000, [](Random& random) {
    auto problem =
        RandomOrdering<sequencing::Problem>(random, random.Int(4, 7));
    problem.objective = static_cast<sequencing::Objective>(random.Int(0, 2));
    for (sequencing::Job& job : problem.jobs) {
      job.weight = job.weight.value_or(1) * RandomMagnitude(random);
      if (random.Chance(0.1)) job.duration = random.Int(1, 9) * 1e8;
    }
    problem.search = RandomSearch(random);
    CheckClaims(problem, {OrderOracle(problem).LeastCost()});
  });
}

// The first two jobs cost nothing, but dwarf the others in the totals of weight
// and time. The best order of the rest is 3, 4, 2: 90 * 2 + 300 * 12.
TEST(SequencingProofs, KeepLightJobsInSidneysDecomposition) {
  sequencing::Problem problem;
  problem.jobs = {{0, 1e15}, {1e14, 0}, {10, 300}, {1, 0}, {1, 90}};
  problem.precedences = {{3, 4}};
  problem.search = {.method = sets::Method::kBeam, .heuristics = false};
  EXPECT_EQ(CheckClaims(problem, {3780}), Termination::kOptimal);
}

// The total starts at -10. Only job 3 leads to job 4, which lowers it, so the
// best order starts with those two, and its highest total is the last.
TEST(SequencingProofs, CountTheCostOfFinishedJobsInTheBound) {
  sequencing::Problem problem;
  problem.objective = sequencing::Objective::kMaxCumulativeCost;
  for (const double cost : {-10, 2, 2, 3, -6})
    problem.jobs.push_back({.cost = cost});
  problem.precedences = {{3, 4}};
  problem.state.done = {0};
  problem.search.method = sets::Method::kBeam;
  EXPECT_EQ(CheckClaims(problem, {-7}), Termination::kOptimal);
}

TEST(SequencingProofs, AreNotTriedWhereEveryCostWouldOverflow) {
  sequencing::Problem problem;
  problem.objective = sequencing::Objective::kWeightedTardiness;
  problem.jobs = {{.duration = 1e-250, .due = -1e100}};
  SolveContext context;
  EXPECT_THAT(Solve(problem, context),
              IsInvalid("sequencing.jobs: have a due date 1e+100 from 0"));
}

sequencing::Problem ThreeJobs(sequencing::Objective objective) {
  sequencing::Problem problem;
  problem.objective = objective;
  problem.jobs = {{0.1, 5, 0.1, TimeFunction{0, {0, 1}, {0, 90}}, -4},
                  {0.2, 2, 0.35, TimeFunction{0, {0, 1}, {0, 20}}, 1},
                  {0.7, 1, 0.9, TimeFunction{0, {0, 1}, {0, 1}}, 2}};
  return problem;
}

TEST(SequencingCheck, RefusesAWrongValueOfEachObjective) {
  for (int objective = 0; objective <= 6; ++objective) {
    SCOPED_TRACE(objective);
    const auto problem =
        ThreeJobs(static_cast<sequencing::Objective>(objective));
    ExpectCheckRefuses(problem, "but was reported as",
                       [](sets::Solution& plan) { plan.order = {2, 1, 0}; });
    ExpectCheckRefusesWrongFigures(problem);
  }
}

TEST(SequencingCheck, RefusesSpoiledPlans) {
  using Plan = sequencing::Solution;
  auto problem = ThreeJobs(sequencing::Objective::kWeightedCompletion);
  problem.precedences = {{0, 2}};
  problem.variants = {{problem.objective, {{2, {.weight = 100}}}}};
  ExpectCheckRefuses(problem, "each unfinished job once",
                     [](Plan& plan) { plan.order = {0, 1}; });
  ExpectCheckRefuses(problem, "breaks a precedence",
                     [](Plan& plan) { plan.order = {2, 1, 0}; });
  ExpectCheckRefuses(problem, "wrong completion time",
                     [](Plan& plan) { plan.completion_times[1] += 1e-6; });
  ExpectCheckRefuses(problem, "a completion time for each job",
                     [](Plan& plan) { plan.completion_times.pop_back(); });
  ExpectCheckRefuses(problem, "does not answer each variant",
                     [](Plan& plan) { plan.variants.clear(); });
  ExpectCheckRefuses(problem, "but was reported as",
                     [](Plan& plan) { plan.variants[0].order = plan.order; });

  problem.state = {.time = 0.2, .done = {0}, .running = {{2, 0.1}}};
  ExpectCheckRefuses(problem, "interrupts the running job",
                     [](Plan& plan) { plan.order = {1, 2}; });
  ExpectCheckRefuses(problem, "each unfinished job once",
                     [](Plan& plan) { plan.order = {0, 2, 1}; });
}

// The solver drops the last digits of such numbers, and the check does not.
TEST(SequencingCheck, AcceptsPlansForComputedNumbers) {
  int rounded = 0;
  ForSeeds(500, [&](Random& random) {
    auto problem =
        RandomOrdering<sequencing::Problem>(random, random.Int(1, 7));
    const double factor = std::pow(10.0, random.Int(-9, 9)) / 7;
    if (random.Chance(0.3)) problem.state.time = random.Real(0, 1e4) * factor;
    for (sequencing::Job& job : problem.jobs) {
      job.duration = job.duration.value_or(0) * factor;
      job.due = job.due.value_or(0) * factor + problem.state.time;
      job.cost = job.cost.value_or(0) * factor;
      TimeFunction curve = job.cost_by_time.value_or(TimeFunction());
      for (double& time : curve.times)
        time = time * factor + problem.state.time;
      job.cost_by_time = curve;
    }
    SolveContext context;
    const auto solution = Solve(problem, context);
    if (absl::IsInvalidArgument(solution.status())) return;
    ASSERT_EQ(solution.status(), absl::OkStatus());
    rounded += solution->rounded ? 1 : 0;
  });
  EXPECT_GT(rounded, 200);
}

}  // namespace
}  // namespace punctual::testing
