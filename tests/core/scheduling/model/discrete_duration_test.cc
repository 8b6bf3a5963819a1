#include "core/scheduling/model/discrete_duration.h"

#include <gmock/gmock.h>

namespace punctual::scheduling {
namespace {

DiscreteDuration TwoFourOrTen() { return {{2, 4, 10}, {0.5, 0.25, 0.25}}; }

TEST(DiscreteDurations, HaveTheirMomentsAndLossFunction) {
  const DiscreteDuration duration = TwoFourOrTen();
  EXPECT_EQ(duration.mean(), 1 + 1 + 2.5);
  // The second moment is 2 + 4 + 25.
  EXPECT_DOUBLE_EQ(duration.variance(), 31 - 4.5 * 4.5);
  EXPECT_EQ(duration.Survival(4), 0.25);
  EXPECT_EQ(duration.Loss(3), 0.25 * 1 + 0.25 * 7);
}

TEST(DiscreteDurations, AreConditionedOnTheAgeOfARunningJob) {
  // At age 2, it is equally likely that 2 steps remain or 8.
  const DiscreteDuration duration = TwoFourOrTen();
  EXPECT_EQ(duration.MeanResidualLife(2), 5);
  EXPECT_EQ(duration.Residual(2).min(), 2);
  EXPECT_EQ(duration.Residual(2).Survival(2), 0.5);
  // A draw inverts the survival function, so a low number is a long duration.
  EXPECT_EQ(duration.Draw(0.4, kUnstarted), 4);
  EXPECT_EQ(duration.Draw(0.6, kUnstarted), 2);
  EXPECT_EQ(duration.Draw(0.4, 2), 10);
  EXPECT_EQ(duration.Draw(0.6, 2), 4);
}

}  // namespace
}  // namespace punctual::scheduling
