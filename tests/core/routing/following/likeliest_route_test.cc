#include <gmock/gmock.h>

#include "tests/core/routing/conditional_checks.h"
#include "tests/core/routing/trip.h"

namespace punctual::testing {
namespace {

TEST(LikeliestRoute, MatchesEnumeration) {
  size_t diversions = 0;
  ForSeeds(600, [&](Random& random) {
    routing::Problem problem = RandomConditionalNetwork(
        random, {.network = {.instant_share = 0.1},
                 .has_periods = random.Chance(0.5),
                 .max_scenarios = random.Chance(0.3) ? 4 : 0,
                 .is_deterministic = random.Chance(0.1)});
    problem.likeliest_route = true;
    if (random.Chance(0.2)) {
      problem.probability = random.Real(0.1, 0.9);
    } else if (problem.scenarios.empty() && random.Chance(0.2)) {
      AddRandomCosts(random, problem);
    }
    const routing::Solution solution = SolutionOf(problem);
    if (problem.probability.has_value()) {
      problem = WithDeadline(problem, solution.deadline);
    }
    const oracles::ConditionalTrip trip(problem);
    CheckRouteIsTrue(problem, trip, solution);
    const double probability = solution.likeliest_route->probability.value();
    EXPECT_NEAR(trip.LikeliestRoute(ChooserOf(solution), probability / 2),
                probability, 1e-9);
    diversions += solution.likeliest_route->diversions.size();
  });
  EXPECT_GT(diversions, 100);
}

// The trip reaches node 1 at 2 or at 6, and waits there until 10: for 6 on
// average. The last edge then takes 3.
TEST(LikeliestRoute, GivesExpectedWaitsAndTimes) {
  routing::Problem problem =
      TripOver({{0, 1, {Discrete{{2, 6}, {0.5, 0.5}}}},
                {1, 2, {Fixed{3}}, {}, {{routing::kAny, 0, {Fixed{50}}}}}},
               2, 15);
  problem.time_of_day = {.period_starts = {0, 10}};
  problem.likeliest_route = true;
  using ::testing::FieldsAre;
  EXPECT_THAT(SolutionOf(problem).likeliest_route.value().legs,
              ::testing::ElementsAre(FieldsAre(0, 0, 4), FieldsAre(1, 6, 13)));
}

// In the slow scenario the trip enters the last edge at 20, in period 1, and it
// takes 2 * 7. In the other it enters at 10, and it takes 3.
TEST(LikeliestRoute, WeighsEachDurationByItsScenario) {
  routing::Problem problem =
      TripOver({{0, 1, {Fixed{10}}},
                {1, 2, {Fixed{3}}, {}, {{routing::kAny, 1, {Fixed{7}}}}}},
               2, 40);
  problem.time_of_day = {.period_starts = {0, 15}};
  AddScaledScenarios(2, 1, problem);
  problem.likeliest_route = true;
  EXPECT_EQ(SolutionOf(problem).likeliest_route.value().legs.back().arrival,
            (34 + 13) / 2.0);
}

}  // namespace
}  // namespace punctual::testing
