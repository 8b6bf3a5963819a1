// Clock times and units of time: reading them from a request, and writing them
// in an answer. Days have 24 hours, and there are no time zones.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "punctual/v1/clock.pb.h"

namespace punctual::server {

inline constexpr double kSecondsPerDay = 86'400;

// Returns the seconds since midnight of "H:MM" or "H:MM:SS", whose seconds may
// have up to nine decimals, or an error about `field`. The latest clock time is
// "24:00", which gives kSecondsPerDay.
absl::StatusOr<double> ParseClockTime(std::string_view field,
                                      std::string_view text);

// Encodes a time in seconds since the midnight that starts day 0. Returns
// nothing if it is so far off that its day has no number.
std::optional<v1::ClockTime> EncodeClockTime(double seconds);

// The inverse of EncodeClockTime.
double DecodeClockTime(const v1::ClockTime& clock);

// Returns the time of day of a finite number of seconds since any midnight, as
// in ClockTime.time.
std::string FormatTimeOfDay(double seconds);

// The seconds in one unit. An unspecified unit counts as a second.
double SecondsPerUnit(v1::TimeUnit unit);

// Returns a phrase such as "23 minutes", or only the number if the unit is
// unspecified.
std::string TimeInWords(double time, v1::TimeUnit unit);

// Converts between clock times and times since a start, such as a departure.
struct UnitClock {
  v1::TimeUnit unit = v1::TIME_UNIT_UNSPECIFIED;
  double start = 0;  // In seconds since the midnight that starts day 0.

  // The same kind of seconds, once `time` units have passed since the start.
  double SecondsAfter(double time) const {
    return start + time * SecondsPerUnit(unit);
  }
  std::optional<v1::ClockTime> After(double time) const {
    return EncodeClockTime(SecondsAfter(time));
  }
};

}  // namespace punctual::server
