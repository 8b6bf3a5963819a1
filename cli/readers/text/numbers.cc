#include "cli/readers/text/numbers.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>

namespace punctual::cli {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

size_t LeadingDigits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

std::optional<double> ParsePlain(std::string_view text, DecimalMark mark) {
  const fast_float::parse_options options(
      fast_float::chars_format::general,
      mark == DecimalMark::kPoint ? '.' : ',');
  const char* end = std::to_address(text.end());
  double value = 0;
  const auto result = fast_float::from_chars_advanced(
      std::to_address(text.begin()), end, value, options);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

// "1,234,567.8" becomes "1234567.8". Anything else stays unreadable.
std::string WithoutGrouping(std::string_view text, DecimalMark mark) {
  const std::array<std::string_view, 6> separators = {
      mark == DecimalMark::kPoint ? "," : ".",
      " ",
      "'",
      "\u2019",
      "\u00A0",
      "\u202F"};
  const size_t sign = text.starts_with('-') ? 1 : 0;
  const size_t first = LeadingDigits(text.substr(sign));
  if (first == 0 || first > 3 || text[sign] == '0') return std::string(text);
  std::string plain(text.substr(0, sign + first));
  text.remove_prefix(sign + first);
  for (const std::string_view separator : separators) {
    if (!text.starts_with(separator)) continue;
    while (text.starts_with(separator) &&
           LeadingDigits(text.substr(separator.size())) == 3) {
      plain += text.substr(separator.size(), 3);
      text.remove_prefix(separator.size() + 3);
    }
    break;
  }
  return plain.append(text);
}

}  // namespace

std::optional<DecimalMark> InferDecimalMark(std::string_view text) {
  if (text.find_first_of(".,") == kNowhere) return std::nullopt;
  const bool by_point = ParseTime(text, DecimalMark::kPoint).has_value();
  const bool by_comma = ParseTime(text, DecimalMark::kComma).has_value();
  if (by_point == by_comma) return std::nullopt;
  return by_point ? DecimalMark::kPoint : DecimalMark::kComma;
}

std::optional<double> ParseNumber(std::string_view text, DecimalMark mark) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (const std::optional<double> plain = ParsePlain(text, mark)) return plain;
  return ParsePlain(WithoutGrouping(text, mark), mark);
}

std::optional<double> ParseTime(std::string_view text, DecimalMark mark) {
  const size_t colon = text.find(':');
  if (colon == kNowhere) return ParseNumber(text, mark);
  const std::string_view rest = text.substr(colon + 1);
  if (LeadingDigits(text) != colon || LeadingDigits(rest) != 2 ||
      !rest.substr(2).starts_with(':') || LeadingDigits(rest.substr(3)) != 2) {
    return std::nullopt;
  }
  const auto hours = ParsePlain(text.substr(0, colon), mark);
  const auto minutes = ParsePlain(rest.substr(0, 2), mark);
  const auto seconds = ParsePlain(rest.substr(3), mark);
  if (!hours || !minutes || !seconds || *minutes >= 60 || *seconds >= 60) {
    return std::nullopt;
  }
  return *hours * 3600 + *minutes * 60 + *seconds;
}

}  // namespace punctual::cli
