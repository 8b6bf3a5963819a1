#include <gmock/gmock.h>

#include <cmath>

#include "tests/core/routing/conditional_checks.h"
#include "tests/core/routing/trip.h"

namespace punctual::testing {
namespace {

routing::Problem RandomScenarios(Random& random, Conditions conditions) {
  conditions.network.instant_share = 0.2 * random.Int(0, 2);
  routing::Problem problem = RandomConditionalNetwork(random, conditions);
  problem.method = static_cast<routing::Method>(random.Int(0, 2));
  problem.scenarios_are_sample = random.Chance(0.3);
  problem.fixed_paths = random.Chance(0.5);
  return problem;
}

void CheckRandomScenarios(int count, const Conditions& conditions) {
  int proofs = 0;
  ForSeeds(count, [&](Random& random) {
    proofs += CheckScenarioAnswer(RandomScenarios(random, conditions)) ? 1 : 0;
  });
  EXPECT_GT(proofs, 0);
  EXPECT_LT(proofs, count);
}

TEST(Scenarios, FactorsAndOwnDurations) {
  CheckRandomScenarios(200, {.max_scenarios = 4});
}

TEST(Scenarios, WithPeriods) {
  CheckRandomScenarios(200, {.has_periods = true, .max_scenarios = 4});
}

TEST(Scenarios, Logs) {
  CheckRandomScenarios(150, {.max_scenarios = 10, .is_deterministic = true});
}

TEST(Scenarios, LogsWithPeriods) {
  CheckRandomScenarios(
      150, {.has_periods = true, .max_scenarios = 8, .is_deterministic = true});
}

TEST(Scenarios, LongDurations) {
  CheckRandomScenarios(
      8, {.network = {5, 600, 0, 0}, .has_periods = true, .max_scenarios = 3});
}

TEST(Scenarios, LeastTime) {
  int gaps = 0;
  ForSeeds(300, [&](Random& random) {
    routing::Problem problem =
        RandomScenarios(random, {.network = {.most_steps = 25},
                                 .has_periods = random.Chance(0.6),
                                 .max_scenarios = 4,
                                 .is_deterministic = random.Chance(0.4)});
    problem.probability = random.Real(0.05, 0.99);
    const routing::Solution solution = SolutionOf(problem);
    CheckLeastTimeIsTrue(problem, solution);
    gaps += solution.termination == Termination::kMethodLimit ? 1 : 0;

    // The bound is no weaker than the mean of the scenarios' optima.
    const auto bound =
        static_cast<Steps>(std::lround(*solution.bound / problem.grid.step));
    EXPECT_GE(oracles::ConditionalTrip(WithDeadline(problem, bound))
                  .MeanOfBest()
                  .back(),
              *problem.probability - kOracleTolerance);
    const routing::Problem solved = WithDeadline(problem, solution.deadline);
    const oracles::ConditionalTrip trip(solved);
    for (int index = 0; index < trip.scenario_count(); ++index) {
      EXPECT_NEAR(solution.scenario_chances.at(index),
                  trip.Following(ChooserOf(solution), index)[0].back(),
                  kOracleTolerance);
    }
    if (problem.fixed_paths) CheckPathsByEnumeration(solved, trip, solution);
  });
  EXPECT_GT(gaps, 0);
}

TEST(Scenarios, TheBestOfAllPoliciesLiesBetweenValueAndBound) {
  int gaps = 0;
  ForSeeds(100, [&](Random& random) {
    routing::Problem problem = TripOver({}, 3, 7);
    problem.scenarios = {{0.3}, {0.7}};
    const auto duration = [&] { return RandomWholeDistribution(random, 1, 4); };
    for (int edge = 0; edge < 6; ++edge) {
      problem.edges.push_back(
          {edge / 2, edge / 2 + 1, duration(), {}, {{1, -1, duration()}}});
    }
    const routing::Solution solution = SolutionOf(problem);
    const double best = oracles::ConditionalTrip(problem).BestChanceOfAPolicy();
    EXPECT_LE(solution.value, best + kOracleTolerance);
    EXPECT_GE(solution.bound, best - kOracleTolerance);
    if (solution.value < best - kOracleTolerance) {
      EXPECT_EQ(solution.termination, Termination::kMethodLimit);
    }
    gaps += solution.bound > best + kOracleTolerance ? 1 : 0;
  });
  EXPECT_GT(gaps, 0);
}

TEST(Scenarios, WithoutARouteEveryChanceIsZero) {
  routing::Problem problem = TripOver({{0, 1, {Fixed{1}}}}, 2, 5);
  AddScaledScenarios(2, 1, problem);
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_EQ(solution.value, 0);
  EXPECT_THAT(solution.scenario_chances, ::testing::ElementsAre(0, 0));
}

TEST(Scenarios, ThatAreAlikeChangeNothingOnALargeGrid) {
  routing::Problem problem = StreetGrid(20, 1);
  problem.deadline = 540;
  const double plain = SolutionOf(problem).value.value();
  AddScaledScenarios(3, 0, problem);
  const routing::Solution solution = SolutionOf(problem);
  EXPECT_GT(plain, 0.05);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
  EXPECT_NEAR(solution.value.value(), plain, kOracleTolerance);
}

}  // namespace
}  // namespace punctual::testing
