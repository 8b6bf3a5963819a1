#include "core/base/cap.h"

#include <gmock/gmock.h>
#include <gtest/gtest-spi.h>

#include <set>
#include <utility>

#include "tests/support/shrunk_caps.h"

namespace punctual::testing {
namespace {

PUNCTUAL_DEFINE_CAP(kExampleWidth, "example.width", 100, 2);
PUNCTUAL_DEFINE_CAP(kExampleSteps, "example.steps", 1000, 5);

TEST(Caps, AreReachedOnlyByMoreThanTheirValue) {
  Cap cap("example.local", 10, 2);
  EXPECT_FALSE(cap.IsExceededBy(10));
  EXPECT_EQ(cap.Clamp(size_t{7}), 7);
  EXPECT_FALSE(cap.was_reached());
  EXPECT_TRUE(cap.IsExceededBy(10.5));
  EXPECT_TRUE(cap.was_reached());
  cap.ForgetReached();
  EXPECT_FALSE(cap.was_reached());
  EXPECT_EQ(cap.Clamp(11), 10);
  EXPECT_TRUE(cap.was_reached());
}

TEST(Caps, AreListedUnderDistinctNames) {
  std::set<std::string_view> names;
  for (const Cap* cap : Cap::All())
    EXPECT_TRUE(names.insert(cap->name()).second) << cap->name();
  EXPECT_TRUE(names.contains("example.width"));
}

TEST(Caps, ShrinkInEveryCombinationAndGrowBack) {
  std::set<std::pair<int64_t, int64_t>> values;
  for (uint32_t seed = 0; seed < 50; ++seed) {
    const ShrunkCaps shrunk(seed);
    values.emplace(kExampleWidth.value(), kExampleSteps.value());
  }
  EXPECT_EQ(values, (std::set<std::pair<int64_t, int64_t>>{
                        {2, 5}, {2, 1000}, {100, 5}, {100, 1000}}));
  EXPECT_EQ(kExampleWidth.value(), 100);
  EXPECT_EQ(kExampleSteps.value(), 1000);
}

TEST(Caps, FailATestThatNeverReachesOne) {
  const auto reach_only_width = [](Random& /*random*/) {
    kExampleWidth.Clamp(3);
    kExampleSteps.Clamp(3);
  };
  EXPECT_NONFATAL_FAILURE(
      ForSeedsReachingCapsOf("example", 5, reach_only_width),
      "no instance reached example.steps");
}

}  // namespace
}  // namespace punctual::testing
