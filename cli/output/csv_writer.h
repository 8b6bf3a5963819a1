#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace punctual::cli {

// A table as RFC 4180 has it, but with "\n" for line ends. Text that a
// spreadsheet would run as a formula gets an apostrophe in front, even in the
// middle of a cell if a spreadsheet might split the cell there.
class CsvWriter {
 public:
  CsvWriter() = default;
  CsvWriter(std::initializer_list<std::string_view> headings)
      : CsvWriter(std::span(headings.begin(), headings.size())) {}
  explicit CsvWriter(std::span<const std::string_view> headings);

  CsvWriter& Text(std::string_view text);
  // With all the digits that it takes to read back the same number.
  CsvWriter& Number(double number);
  // To twelve digits, so that three steps of 0.1 are 0.3.
  CsvWriter& Rounded(double number);
  void EndRow();

  // Empty if it has no rows below its header.
  std::string Take() &&;

 private:
  std::string text_;
  size_t rows_ = 0;
};

}  // namespace punctual::cli
