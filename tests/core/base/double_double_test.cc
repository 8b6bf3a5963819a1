#include "core/base/double_double.h"

#include <gmock/gmock.h>

namespace punctual {
namespace {

TEST(DoubleDoubles, KeepTermsThatADoubleWouldLose) {
  // Doubles near 2^53 are 2 apart, so a plain sum would never move.
  DoubleDouble sum = {0x1p53};
  for (int term = 0; term < 7; ++term) sum += 0.5;
  EXPECT_EQ(sum.high, 0x1p53 + 4);
  EXPECT_EQ(sum.low, -0.5);
  EXPECT_EQ((sum - DoubleDouble{0x1p53}).high, 3.5);
}

TEST(DoubleDoubles, MultiplyAndDivideToTwiceThePrecision) {
  // (1 + e)^2 = 1 + 2e + e^2.
  const DoubleDouble square = (1 + 0x1p-30) * DoubleDouble{1 + 0x1p-30};
  EXPECT_EQ(square.high, 1 + 0x1p-29);
  EXPECT_EQ(square.low, 0x1p-60);
  // A third in a double is (1 - 2^-54) / 3.
  const DoubleDouble third = DoubleDouble{1} / DoubleDouble{3};
  EXPECT_EQ(third.high, 1.0 / 3);
  EXPECT_DOUBLE_EQ(third.low, 0x1p-54 / 3);
}

}  // namespace
}  // namespace punctual
