#include "cli/readers/text/words.h"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "absl/strings/ascii.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/text_file.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// Text that is pasted from a web page often has no-break spaces.
constexpr std::string_view kPastedSpace = "\u00A0";

// The length in bytes of the whitespace character that starts `text`, or 0.
size_t BlankAtFront(std::string_view text) {
  if (text.starts_with(kPastedSpace)) return kPastedSpace.size();
  return !text.empty() && absl::ascii_isspace(text.front()) ? 1 : 0;
}

size_t BlankAtBack(std::string_view text) {
  if (text.ends_with(kPastedSpace)) return kPastedSpace.size();
  return !text.empty() && absl::ascii_isspace(text.back()) ? 1 : 0;
}

void SkipBlanks(TextSpan& rest) {
  while (const size_t bytes = BlankAtFront(rest.text)) {
    if (rest.text.front() == '\n') ++rest.line;
    rest.text.remove_prefix(bytes);
  }
}

// The bytes must hold no line end.
TextSpan TakeBytes(TextSpan& rest, size_t bytes) {
  const TextSpan taken = {rest.text.substr(0, bytes), rest.line};
  rest.text.remove_prefix(taken.text.size());
  return taken;
}

std::optional<double> ParseUngrouped(std::string_view word) {
  if (word.find_first_not_of("0123456789+-.eE") != std::string_view::npos) {
    return std::nullopt;
  }
  return ParseNumber(word);
}

}  // namespace

TextSpan Stripped(TextSpan span) {
  SkipBlanks(span);
  while (const size_t bytes = BlankAtBack(span.text)) {
    span.text.remove_suffix(bytes);
  }
  return span;
}

TextSpan TakeLine(TextSpan& rest) {
  SkipBlanks(rest);
  return Stripped(TakeBytes(rest, rest.text.find('\n')));
}

TextSpan TakeWord(TextSpan& rest, std::string_view separators) {
  const auto at_separator = [separators](std::string_view text) {
    return !text.empty() && separators.find(text[0]) != std::string_view::npos;
  };
  SkipBlanks(rest);
  std::string_view after = rest.text;
  while (!after.empty() && BlankAtFront(after) == 0 && !at_separator(after)) {
    after.remove_prefix(1);
  }
  const TextSpan word = TakeBytes(rest, rest.text.size() - after.size());
  SkipBlanks(rest);
  if (at_separator(rest.text)) rest.text.remove_prefix(1);
  return word;
}

TextSpan TakeUntil(TextSpan& rest, bool (*is_heading)(std::string_view line)) {
  TextSpan taken = rest;
  for (TextSpan ahead = rest;; rest = ahead) {
    const TextSpan line = TakeLine(ahead);
    if (line.text.empty() || is_heading(line.text)) break;
  }
  taken.text.remove_suffix(rest.text.size());
  return taken;
}

absl::StatusOr<double> ReadReal(TextSpan word, std::string_view what) {
  const std::optional<double> number = ParseUngrouped(word.text);
  if (!number.has_value()) {
    return BadWord(word, what, "a number such as 1234.5");
  }
  if (std::abs(*number) > kMaxMagnitude) {
    return BadWord(word, what,
                   "at most " + FormatNumber(kMaxMagnitude) + " in size");
  }
  return *number;
}

absl::StatusOr<int> ReadInteger(TextSpan word, std::string_view what,
                                int minimum, int maximum) {
  const std::optional<double> number = ParseUngrouped(word.text);
  if (number.has_value() && *number >= minimum && *number <= maximum &&
      *number == std::floor(*number)) {
    return static_cast<int>(*number);
  }
  return BadWord(word, what,
                 fmt::format("a whole number from {} to {}", minimum, maximum));
}

absl::Status BadWord(TextSpan word, std::string_view what,
                     std::string_view rule) {
  return ErrorAtLine(
      word.line,
      fmt::format("{} is {}, must be {}", what,
                  word.text.empty() ? "missing" : Quote(word.text), rule));
}

absl::StatusOr<double> TakeAmount(TextSpan& line, std::string_view what) {
  const TextSpan word = TakeWord(line);
  PUNCTUAL_ASSIGN_OR_RETURN(const double amount, ReadReal(word, what));
  if (amount < 0) return BadWord(word, what, "at least 0");
  return amount;
}

absl::Status CheckNothingLeft(TextSpan line, std::string_view expected) {
  if (Stripped(line).text.empty()) return absl::OkStatus();
  return ErrorAtLine(
      line.line,
      fmt::format("has {} after {}", Quote(Stripped(line).text), expected));
}

}  // namespace punctual::cli
