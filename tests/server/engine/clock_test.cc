#include "server/engine/clock.h"

#include <gmock/gmock.h>

#include <cmath>
#include <string>

namespace punctual::testing {
namespace {

TEST(Clock, ReadsHoursMinutesAndSeconds) {
  EXPECT_EQ(server::ParseClockTime("", "0:00").value(), 0);
  EXPECT_EQ(server::ParseClockTime("", "07:05").value(), 25'500);
  EXPECT_EQ(server::ParseClockTime("", "7:05:09.250").value(), 25'509.25);
  EXPECT_EQ(server::ParseClockTime("", "24:00").value(), 86'400);
}

TEST(Clock, RefusesAnyOtherText) {
  for (const char* text :
       {"7", "7:5", "7:60", "7:05:", "7:05:60", "7:05:9", "7:05:09.", "7:05.5",
        "007:05", "-1:00", "+7:05", " 7:05", "7:05 pm", "24:00:01", "25:00",
        "7:05:09.1234567891", ":05"}) {
    EXPECT_THAT(
        std::string(server::ParseClockTime("depart", text).status().message()),
        ::testing::StartsWith("depart: is \""))
        << text;
  }
}

TEST(Clock, WritesTheDayAndTheTimeOfDay) {
  const auto written = [](double seconds) {
    const v1::ClockTime clock = server::EncodeClockTime(seconds).value();
    EXPECT_NEAR(server::DecodeClockTime(clock), seconds, 1e-9);
    return std::to_string(clock.day()) + " " + clock.time();
  };
  EXPECT_EQ(written(62'100), "0 17:15");
  EXPECT_EQ(written(62'105.25), "0 17:15:05.25");
  EXPECT_EQ(written(-600), "-1 23:50");
  EXPECT_EQ(written(86'400), "1 00:00");
  // Round-off stays out of the answer, on either side of midnight.
  EXPECT_EQ(written(std::nextafter(86'400.0, 0.0)), "1 00:00");
  EXPECT_EQ(written(-1e-12), "0 00:00");
  EXPECT_EQ(written(86'399.9999), "0 23:59:59.999");
  EXPECT_FALSE(server::EncodeClockTime(1e100).has_value());
}

}  // namespace
}  // namespace punctual::testing
