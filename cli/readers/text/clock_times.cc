#include "cli/readers/text/clock_times.h"

#include <fmt/core.h>

#include <cmath>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/time/civil_time.h"
#include "absl/time/time.h"
#include "cli/readers/text/numbers.h"

namespace punctual::cli {
namespace {

std::string_view StripSpaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

}  // namespace

std::optional<double> ParseClockTime(std::string_view text) {
  if (text == "24:00" || text == "24:00:00") return kSecondsPerDay;
  // Abseil would read "8:5" as 8:05, although it may be 8:50 cut short.
  const size_t colon = text.find(':');
  if (colon > 2 || text.size() < colon + 3 ||
      !absl::ascii_isdigit(text[colon + 2])) {
    return std::nullopt;
  }
  const std::optional<Timestamp> stamp = ParseTimestamp(text, std::nullopt);
  if (!stamp.has_value() || stamp->kind != Timestamp::Kind::kTimeOfDay) {
    return std::nullopt;
  }
  return absl::ToDoubleSeconds(stamp->time - absl::UnixEpoch());
}

std::optional<double> ParseHour(std::string_view text) {
  const double hour = ParseNumber(text).value_or(-1);
  if (!(hour >= 0 && hour <= 24) || hour != std::floor(hour)) {
    return std::nullopt;
  }
  return hour * kSecondsPerHour;
}

std::optional<double> ParseClockOrHour(std::string_view text) {
  return text.find(':') == text.npos ? ParseHour(text) : ParseClockTime(text);
}

std::optional<std::pair<double, double>> ParseClockRange(
    std::string_view text) {
  for (const std::string_view dash : {"-", "\u2013", " to "}) {
    const size_t at = text.find(dash);
    if (at == text.npos) continue;
    const auto start = ParseClockOrHour(StripSpaces(text.substr(0, at)));
    const auto end =
        ParseClockOrHour(StripSpaces(text.substr(at + dash.size())));
    if (start.has_value() && end.has_value()) return std::pair(*start, *end);
  }
  return std::nullopt;
}

std::string FormatClockTime(double seconds) {
  const int64_t millis = std::llround(seconds * 1000);
  std::string text =
      fmt::format("{:02}:{:02}", millis / 3'600'000, millis / 60'000 % 60);
  if (millis % 60'000 != 0) text += fmt::format(":{:02}", millis / 1000 % 60);
  if (millis % 1000 != 0) text += fmt::format(".{:03}", millis % 1000);
  return text;
}

bool HasDateAndTime(std::string_view text) {
  constexpr size_t kShortestDateAndHour = std::string_view("1/2/19 8").size();
  const size_t colon = text.find(':');
  return colon != text.npos && colon >= kShortestDateAndHour &&
         absl::ascii_isdigit(text[0]) && absl::ascii_isdigit(text[colon - 1]);
}

std::optional<LocalTime> ParseLocalTime(std::string_view text,
                                        std::optional<DateOrder> order) {
  std::optional<Timestamp> stamp = ParseTimestamp(text, order);
  if (stamp.has_value() && stamp->kind == Timestamp::Kind::kWithZone) {
    const size_t zone = text.find_first_of("+-ZzU", text.find(':'));
    stamp = ParseTimestamp(text.substr(0, zone), order);
  }
  if (!stamp.has_value() || stamp->kind != Timestamp::Kind::kLocal) {
    return std::nullopt;
  }
  const absl::TimeZone utc = absl::UTCTimeZone();
  const absl::CivilDay day = absl::ToCivilDay(stamp->time, utc);
  return LocalTime{
      absl::FormatCivilTime(day),
      absl::ToDoubleSeconds(stamp->time - absl::FromCivil(day, utc))};
}

}  // namespace punctual::cli
