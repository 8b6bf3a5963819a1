#include "core/base/time_function.h"

#include <gmock/gmock.h>

#include "core/base/time_on_grid.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

TEST(TimeFunction, RunsInLinesAndIsLevelBeyondThem) {
  const TimeFunction function = {0, {2, 4}, {10, 20}};
  EXPECT_EQ(function(0), 10);
  EXPECT_EQ(function(3), 15);
  EXPECT_EQ(function(9), 20);
}

TEST(TimeFunction, AtAJumpTheEarlierValueHolds) {
  const TimeFunction function = {0, {0.3, 0.3}, {1, 5}};
  EXPECT_EQ(function(3 * 0.1), 1);
  EXPECT_EQ(function(0.3001), 5);
}

TEST(TimeFunction, AJumpStaysPutAtAnyOffset) {
  ForSeeds(2000, [](Random& random) {
    // Up to 15 digits, some of them decimals.
    const double count = std::floor(std::pow(10.0, random.Real(0, 15)));
    const double scale = std::pow(10.0, random.Int(0, 6));
    const double jump = count / scale;
    const TimeFunction function = {0, {jump, jump}, {1, 5}};
    EXPECT_EQ(function(count * (1 / scale)), 1);
    EXPECT_EQ(function((count + 1) / scale), 5);
    EXPECT_EQ(function.MinBetween(jump, 2 * jump), 1);
    EXPECT_EQ(function.MinBetween((count + 1) / scale, 3 * jump), 5);
  });
}

TEST(TimeFunction, OnAGridAJumpNearlyOnAStepIsOnIt) {
  const TimeFunction function = {0, {2, 2}, {1, 5}};
  EXPECT_EQ((TimeOnGrid{3, 0.666666666667}.ValueOf(function)), 1);
  EXPECT_EQ((TimeOnGrid{3, 0.666667}.ValueOf(function)), 5);
}

TEST(TimeFunction, ErrorsNameThePoint) {
  EXPECT_THAT(Validate(TimeFunction{-1}, "cost"), IsInvalid("cost: is -1"));
  EXPECT_THAT(Validate({0, {2, 1}, {0, 0}}, "cost"),
              IsInvalid("cost_by_time.times[1]: is 1"));
  EXPECT_THAT(Validate({0, {1, 2}, {0}}, "cost"),
              IsInvalid("cost_by_time.values: has 1 entries"));
  EXPECT_THAT(Validate({0, {1}, {NAN}}, "cost"),
              IsInvalid("cost_by_time.values[0]: is NaN"));
}

}  // namespace
}  // namespace punctual::testing
