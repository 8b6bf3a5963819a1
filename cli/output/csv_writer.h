// Builds the text of a CSV file, cell by cell.

#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace punctual::cli {

// Writes CSV as in RFC 4180, but with "\n" for line ends. Text that a
// spreadsheet would run as a formula gets an apostrophe in front, even in the
// middle of a cell if a spreadsheet might split the cell there.
class CsvWriter {
 public:
  CsvWriter() = default;
  CsvWriter(std::initializer_list<std::string_view> headings)
      : CsvWriter(std::span(headings.begin(), headings.size())) {}
  explicit CsvWriter(std::span<const std::string_view> headings);

  CsvWriter& Text(std::string_view text);
  // Writes enough digits to read back the same number.
  CsvWriter& Number(double number);
  // Writes twelve significant digits, so that three steps of 0.1 are 0.3.
  CsvWriter& Rounded(double number);
  void EndRow();

  // Returns the table, or an empty string if it has no rows below its header.
  std::string Take() &&;

 private:
  std::string text_;
  size_t rows_ = 0;
};

}  // namespace punctual::cli
