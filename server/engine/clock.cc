#include "server/engine/clock.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "server/engine/fields.h"

namespace punctual::server {
namespace {

constexpr size_t kMaxSecondDecimals = 9;
constexpr double kNanosPerClockSecond = 1e9;

// Removes a number of `min_digits` to `max_digits` digits from the front of
// `text`, and returns it.
std::optional<int> ConsumeDigits(std::string_view& text, size_t min_digits,
                                 size_t max_digits) {
  int number = 0;
  size_t count = 0;
  for (; count < std::min(max_digits, text.size()) &&
         absl::ascii_isdigit(text[count]);
       ++count) {
    number = 10 * number + (text[count] - '0');
  }
  text.remove_prefix(count);
  return count >= min_digits ? std::optional(number) : std::nullopt;
}

bool ConsumeSeparator(std::string_view& text, char separator) {
  if (!text.starts_with(separator)) return false;
  text.remove_prefix(1);
  return true;
}

std::optional<double> SecondsSinceMidnight(std::string_view text) {
  const std::optional<int> hours = ConsumeDigits(text, 1, 2);
  if (!hours.has_value() || !ConsumeSeparator(text, ':')) return std::nullopt;
  const int minutes = ConsumeDigits(text, 2, 2).value_or(60);
  int seconds = 0;
  double fraction = 0;
  if (ConsumeSeparator(text, ':')) {
    seconds = ConsumeDigits(text, 2, 2).value_or(60);
    if (ConsumeSeparator(text, '.')) {
      const size_t length = text.size();
      const std::optional<int> decimals =
          ConsumeDigits(text, 1, kMaxSecondDecimals);
      if (!decimals.has_value()) return std::nullopt;
      fraction = *decimals / std::pow(10.0, static_cast<double>(length));
    }
  }
  const double total = 3600 * *hours + 60 * minutes + seconds + fraction;
  if (!text.empty() || minutes >= 60 || seconds >= 60 ||
      total > kSecondsPerDay) {
    return std::nullopt;
  }
  return total;
}

// Returns the seconds since the latest midnight. Rounding them to nanoseconds
// removes the round-off of a conversion between units.
double SecondsIntoDay(double seconds) {
  const double rest = std::fmod(seconds, kSecondsPerDay);
  const double rounded = std::round((rest < 0 ? rest + kSecondsPerDay : rest) *
                                    kNanosPerClockSecond) /
                         kNanosPerClockSecond;
  return rounded > 0 && rounded < kSecondsPerDay ? rounded : 0;
}

}  // namespace

absl::StatusOr<double> ParseClockTime(std::string_view field,
                                      std::string_view text) {
  if (text.empty()) return Require(field, false);
  if (const auto seconds = SecondsSinceMidnight(text)) return *seconds;
  return InvalidField(
      field, "is " + Quote(text) +
                 ", must be a clock time from 0:00 to 24:00, written H:MM or "
                 "H:MM:SS");
}

std::optional<v1::ClockTime> EncodeClockTime(double seconds) {
  constexpr double kMaxDays = 1e9;
  if (!(std::abs(seconds) <= kMaxDays * kSecondsPerDay)) return std::nullopt;
  v1::ClockTime clock;
  clock.set_seconds(SecondsIntoDay(seconds));
  clock.set_day(static_cast<int32_t>(
      std::round((seconds - clock.seconds()) / kSecondsPerDay)));
  clock.set_time(FormatTimeOfDay(seconds));
  return clock;
}

double DecodeClockTime(const v1::ClockTime& clock) {
  return clock.day() * kSecondsPerDay + clock.seconds();
}

std::string FormatTimeOfDay(double seconds) {
  // Rounding must not carry the time into the next day.
  const auto millis = static_cast<int>(std::min(
      std::round(1000 * SecondsIntoDay(seconds)), 1000 * kSecondsPerDay - 1));
  std::string text =
      absl::StrFormat("%02d:%02d", millis / 3'600'000, millis / 60'000 % 60);
  if (const int rest = millis % 60'000; rest > 0) {
    absl::StrAppend(&text, rest < 10'000 ? ":0" : ":", rest / 1000.0);
  }
  return text;
}

double SecondsPerUnit(v1::TimeUnit unit) {
  if (unit == v1::TIME_UNIT_MINUTES) return 60;
  if (unit == v1::TIME_UNIT_HOURS) return 3600;
  return unit == v1::TIME_UNIT_DAYS ? kSecondsPerDay : 1;
}

std::string TimeInWords(double time, v1::TimeUnit unit) {
  std::string number = FormatNumber(time);
  const char* plural = number == "1" ? "" : "s";
  switch (unit) {
    case v1::TIME_UNIT_SECONDS:
      return absl::StrCat(number, " second", plural);
    case v1::TIME_UNIT_MINUTES:
      return absl::StrCat(number, " minute", plural);
    case v1::TIME_UNIT_HOURS:
      return absl::StrCat(number, " hour", plural);
    case v1::TIME_UNIT_DAYS:
      return absl::StrCat(number, " day", plural);
    default:
      return number;
  }
}

}  // namespace punctual::server
