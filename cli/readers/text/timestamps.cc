#include "cli/readers/text/timestamps.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"

namespace punctual::cli {
namespace {

// Abseil would read the year of "01-02-03" as 1.
const char* DateFormatOf(std::string_view text,
                         std::optional<DateOrder> order) {
  const auto is_year = [](std::string_view part) {
    return part.size() >= 4 &&
           std::ranges::all_of(part.substr(0, 4), absl::ascii_isdigit);
  };
  if (is_year(text) && text.size() > 4) {
    return text[4] == '/' ? "%Y/%m/%d" : "%Y-%m-%d";
  }
  const size_t first = text.find_first_not_of("0123456789");
  if (first > 2) return "";
  const char mark = text[first];
  const size_t second = text.find(mark, first + 1);
  if (second == text.npos || !is_year(text.substr(second + 1))) return "";
  if (mark == '/' && order.has_value()) {
    return order == DateOrder::kDayFirst ? "%d/%m/%Y" : "%m/%d/%Y";
  }
  if (mark == '.') return "%d.%m.%Y";
  return mark == '-' ? "%d-%b-%Y" : "%d %b %Y";
}

}  // namespace

std::optional<Timestamp> ParseTimestamp(std::string_view text,
                                        std::optional<DateOrder> order) {
  using Kind = Timestamp::Kind;
  if (text.empty() || !absl::ascii_isdigit(text[0])) return std::nullopt;
  const std::string input(text);
  const std::string date = DateFormatOf(text, order);
  const char* between = text.find('T') < 11 ? "%ET" : " ";
  absl::Time time;
  const auto fits = [&](const std::string& format) {
    return absl::ParseTime(format, input, &time, nullptr);
  };
  for (const char* clock :
       {"%H:%M:%E*S", "%H:%M", "%I:%M:%E*S %p", "%I:%M %p"}) {
    if (date.empty()) {
      if (fits(clock)) return Timestamp{Kind::kTimeOfDay, time};
      continue;
    }
    const std::string format = absl::StrCat(date, between, clock);
    if (fits(format)) return Timestamp{Kind::kLocal, time};
    if (fits(format + " %Ez") || fits(format + " UTC")) {
      return Timestamp{Kind::kWithZone, time};
    }
  }
  if (!date.empty() && fits(date)) return Timestamp{Kind::kLocal, time};
  return std::nullopt;
}

}  // namespace punctual::cli
