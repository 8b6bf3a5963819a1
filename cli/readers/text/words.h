// Lines, words and numbers, for formats that separate their values by blanks.

#pragma once

#include <string_view>

#include "absl/status/statusor.h"

namespace punctual::cli {

// A stretch of decoded text, and the line on which it starts.
struct Passage {
  std::string_view text;
  int line = 1;
};

// Without the blanks, no-break spaces and line ends around it.
Passage Stripped(Passage passage);

// Each removes the first of its kind from `rest` and returns it stripped. The
// text is empty once only blanks are left. A word also ends at any of
// `separators`, one of which is removed with it.
Passage TakeLine(Passage& rest);
Passage TakeWord(Passage& rest, std::string_view separators = "");

// Removes and returns the lines before the first for which `is_heading` holds.
Passage TakeUntil(Passage& rest, bool (*is_heading)(std::string_view line));

// These take a decimal point and no grouping of thousands, so that "1,234" is
// never guessed at. Errors call the number `what`.
absl::StatusOr<double> ReadReal(Passage word, std::string_view what);
absl::StatusOr<int> ReadWhole(Passage word, std::string_view what, int least,
                              int most);

// An error that reads `line 12: what is "word", must be rule`.
absl::Status BadWord(Passage word, std::string_view what,
                     std::string_view rule);

// Removes the first word of `line`, which is a number of at least 0.
absl::StatusOr<double> TakeAmount(Passage& line, std::string_view what);

// An error if `line` has more after what was `expected`.
absl::Status CheckNothingLeft(Passage line, std::string_view expected);

}  // namespace punctual::cli
