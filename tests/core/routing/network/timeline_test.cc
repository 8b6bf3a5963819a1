#include "core/routing/network/timeline.h"

#include <gmock/gmock.h>

#include <set>
#include <vector>

#include "tests/oracles/conditional_routing.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"
#include "tests/support/random_conditions.h"

namespace punctual::testing {
namespace {

TEST(Timeline, GivesThePeriodsOfEveryStep) {
  ForSeeds(1000, [](Random& random) {
    routing::Problem problem = RandomConditionalNetwork(
        random, {.network = {.most_nodes = 2}, .has_periods = true});
    problem.time_of_day->relaxes_period_starts = random.Chance(0.5);
    const oracles::ConditionalTrip trip(problem);
    const auto timeline = TimelineOf(problem, trip.horizon()).value();
    for (Steps left = 0; left <= trip.horizon(); ++left) {
      std::set<int> periods;
      for (const auto& [first, end, slot] : timeline.segments) {
        if (first <= left && left < end) periods.insert(timeline.periods[slot]);
      }
      const std::vector<int> expected = trip.PeriodsAt(left);
      ASSERT_EQ(periods, std::set(expected.begin(), expected.end())) << left;
      ASSERT_TRUE(periods.contains(timeline.periods[timeline.At(left).slot]));
    }
  });
}

// In hours, with steps of a minute: from 23:50 to 0:20.
TEST(Timeline, APeriodHoldsFromItsStartAndPastMidnight) {
  routing::Problem problem;
  problem.grid.step = 1.0 / 60;
  problem.deadline = 0.5;
  problem.time_of_day = {
      24, {0.1, 12, 23.9}, routing::TimeOfDay::Anchor::kArrival, 20.0 / 60};
  const routing::Timeline timeline = TimelineOf(problem, 30).value();
  using ::testing::FieldsAre;
  EXPECT_THAT(timeline.periods, ::testing::ElementsAre(0, 2, 1));
  // 0:06 is 14 minutes before the deadline, and 23:54 is 26.
  EXPECT_THAT(timeline.segments,
              ::testing::ElementsAre(FieldsAre(0, 15, 0), FieldsAre(15, 27, 1),
                                     FieldsAre(27, kBeyondHorizon, 2)));
}

TEST(Timeline, RefusesOnlyMoreChangesThanItsLimit) {
  routing::Problem problem;
  problem.time_of_day = {2, {0, 1}};
  EXPECT_EQ(TimelineOf(problem, routing::kMaxPeriods).status(),
            absl::OkStatus());
  EXPECT_THAT(TimelineOf(problem, routing::kMaxPeriods + 1),
              IsInvalid("change more than"));
}

}  // namespace
}  // namespace punctual::testing
