// Parses and formats times of day, which are held as seconds since midnight.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/readers/text/timestamps.h"

namespace punctual::cli {

inline constexpr int kSecondsPerHour = 3600;
inline constexpr int kSecondsPerDay = 24 * kSecondsPerHour;

// Accepts "8:05", "08:05:30" and "8:05 PM". "24:00" is kSecondsPerDay.
std::optional<double> ParseClockTime(std::string_view text);

// Accepts a whole number from 0 to 24, and returns the start of that hour.
std::optional<double> ParseHour(std::string_view text);

// Accepts what ParseClockTime or ParseHour does.
std::optional<double> ParseClockOrHour(std::string_view text);

// Returns the two ends of "06:00-10:00" or "6-10".
std::optional<std::pair<double, double>> ParseClockRange(std::string_view text);

// Returns "08:05", or "08:05:30" if there are seconds, which have up to three
// decimals.
std::string FormatClockTime(double seconds);

// A timestamp as its own clock shows it: a zone is not converted.
struct LocalTime {
  std::string date;  // Such as "2019-03-23".
  double seconds = 0;
};

// Whether the text has the shape of a date followed by a time of day.
bool HasDateAndTime(std::string_view text);

// Accepts what ParseTimestamp does, except for a time of day without a date.
std::optional<LocalTime> ParseLocalTime(std::string_view text,
                                        std::optional<DateOrder> order);

}  // namespace punctual::cli
