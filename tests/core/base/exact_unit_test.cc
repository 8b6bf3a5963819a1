// The ways of turning decimal quantities into whole numbers.

#include "core/base/exact_unit.h"

#include <gmock/gmock.h>

#include <array>

#include "core/base/decimal_scale.h"
#include "core/base/unit.h"
#include "tests/support/matchers.h"

namespace punctual {
namespace {

TEST(ExactUnits, AreTheGreatestCommonDivisorOfTheDecimals) {
  // In hundredths the quantities are 15, 30 and 120.
  const ExactUnit unit =
      ExactUnit::For(std::array{0.15, 0.3, 1.2}, "sizes").value();
  EXPECT_EQ(unit.Count(1.2), 8);
  EXPECT_EQ(unit.Count(0.44), 2);
  EXPECT_EQ(unit.Quantity(3), 0.45);
  EXPECT_FALSE(unit.is_rounded());
}

TEST(ExactUnits, DropTheDigitsOfAComputedNumberButNotOfATypedOne) {
  EXPECT_TRUE(ExactUnit::For(std::array{1.0 / 3, 1000.0}, "sizes")
                  .value()
                  .is_rounded());
  // The sum would have 19 digits.
  EXPECT_THAT(ExactUnit::For(std::array{1e-9, 1e9}, "sizes"),
              testing::IsInvalid("too large to add exactly"));
}

TEST(DecimalScales, CountDigitsFromTheLargestQuantity) {
  // Four digits of 25 reach down to hundredths.
  const DecimalScale scale(25, /*digits=*/4);
  EXPECT_EQ(scale.ToWhole(0.1 + 0.2, /*up=*/true), 30);
  EXPECT_EQ(scale.ToWhole(2.0 / 3, /*up=*/false), 66);
  EXPECT_EQ(scale.ToWhole(2.0 / 3), 67);
  EXPECT_EQ(scale.FromWhole(30), 0.3);
}

TEST(CostUnits, BecomeWholeOnlyIfThatIsExact) {
  std::array decimals = {0.5, 1.25, 0.0};
  const CostUnit quarter = MakeWholeIfExact(decimals);
  EXPECT_THAT(decimals, ::testing::ElementsAre(2, 5, 0));
  EXPECT_EQ(quarter.ratio(1), 0.25);

  std::array thirds = {1.0, 1.0 / 3};
  EXPECT_FALSE(MakeWholeIfExact(thirds).is_whole);
  EXPECT_THAT(thirds, ::testing::ElementsAre(1, 1.0 / 3));
}

}  // namespace
}  // namespace punctual
