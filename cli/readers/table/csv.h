// Splits delimited text into rows and cells.

#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace punctual::cli {

// Removes spaces, tabs and no-break spaces from both ends.
std::string_view Trim(std::string_view text);

// One row of a table. Its cells are trimmed, and point into the text or into
// the row itself.
struct CsvRow {
  int line = 0;  // The line on which the row starts.
  std::vector<std::string_view> cells;
  std::deque<std::string> unescaped;
};

// A position in delimited text (RFC 4180, with any delimiter). Copy the cursor
// to look ahead.
class CsvCursor {
 public:
  // `text` is the output of DecodeText, and must outlive the cursor.
  CsvCursor(std::string_view text, char delimiter)
      : rest_(text), delimiter_(delimiter) {}

  // Reads the next row that is not blank. Returns false at the end. After an
  // error, the cursor is at the start of the following line.
  absl::StatusOr<bool> Next(CsvRow& row);

  // The line on which the next row starts.
  int line() const { return line_; }
  char delimiter() const { return delimiter_; }

 private:
  absl::Status ReadRow(CsvRow& row);
  absl::Status ReadQuoted(CsvRow& row);
  std::string_view TakeUntilSeparator();

  std::string_view rest_;
  char delimiter_;
  int line_ = 1;
};

// Splits a list as a row of CSV, so that a name with a comma can be quoted.
// Returns nothing if a quotation mark is out of place.
std::optional<std::vector<std::string>> SplitNames(std::string_view list);

}  // namespace punctual::cli
