// Reads lines, words and numbers, for formats that separate their values by
// whitespace.

#pragma once

#include <string_view>

#include "absl/status/statusor.h"

namespace punctual::cli {

// A stretch of decoded text, and the line on which it starts.
struct TextSpan {
  std::string_view text;
  int line = 1;
};

// Removes whitespace, no-break spaces and line ends from both ends.
TextSpan Stripped(TextSpan span);

// TakeLine and TakeWord remove the first line or word from `rest`, and return
// it stripped. The result is empty once only whitespace is left. A word also
// ends at any of `separators`, one of which is removed with it.
TextSpan TakeLine(TextSpan& rest);
TextSpan TakeWord(TextSpan& rest, std::string_view separators = "");

// Removes and returns the lines before the first for which `is_heading` holds.
TextSpan TakeUntil(TextSpan& rest, bool (*is_heading)(std::string_view line));

// ReadReal and ReadInteger accept a decimal point and no grouping of thousands,
// so that "1,234" is never guessed at. Errors call the number `what`.
absl::StatusOr<double> ReadReal(TextSpan word, std::string_view what);
absl::StatusOr<int> ReadInteger(TextSpan word, std::string_view what,
                                int minimum, int maximum);

// An error that reads `line 12: what is "word", must be rule`.
absl::Status BadWord(TextSpan word, std::string_view what,
                     std::string_view rule);

// Removes the first word of `line` and parses it as a number of at least 0.
absl::StatusOr<double> TakeAmount(TextSpan& line, std::string_view what);

// Returns an error if `line` has more text after what was `expected`.
absl::Status CheckNothingLeft(TextSpan line, std::string_view expected);

}  // namespace punctual::cli
