#include "cli/quantities.h"

#include <gmock/gmock.h>

namespace punctual::cli {
namespace {

using namespace std::chrono_literals;

TEST(Quantities, Durations) {
  EXPECT_EQ(ParseDuration("250ms"), 250ms);
  EXPECT_EQ(ParseDuration("1h30m"), 90min);
  EXPECT_EQ(ParseDuration("1.5"), 1500ms);
  for (const char* bad : {"", "0", "-1s", "soon"}) {
    EXPECT_EQ(ParseDuration(bad), std::nullopt) << bad;
  }
}

TEST(Quantities, Sizes) {
  EXPECT_EQ(ParseBytes("2GiB"), 2UL << 30);
  EXPECT_EQ(ParseBytes("512Mi"), 512UL << 20);
  EXPECT_EQ(ParseBytes("1.5 gb"), 1'500'000'000);
  EXPECT_EQ(ParseBytes("4096"), 4096);
  for (const char* bad : {"", "0", "-1GB", "2XB", "2GiBs", "99999999TB"}) {
    EXPECT_EQ(ParseBytes(bad), std::nullopt) << bad;
  }
}

}  // namespace
}  // namespace punctual::cli
