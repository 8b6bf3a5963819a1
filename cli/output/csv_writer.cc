#include "cli/output/csv_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace punctual::cli {
namespace {

// Spreadsheets also skip blanks, and take the full-width forms of the signs.
bool LooksLikeFormula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"=", "+", "-", "@", "\uFF1D",
                                              "\uFF0B", "\uFF0D", "\uFF20"},
      [&](std::string_view sign) { return text.starts_with(sign); });
}

}  // namespace

CsvWriter::CsvWriter(std::initializer_list<std::string_view> headings) {
  for (const std::string_view heading : headings) Text(heading);
  EndRow();
}

CsvWriter& CsvWriter::Text(std::string_view text) {
  // Where a semicolon is the delimiter, one would start a cell even in quotes.
  const bool is_quoted = text.find_first_of(",;\"\t\r\n") != text.npos;
  if (is_quoted) text_ += '"';
  for (size_t at = 0; at < text.size(); ++at) {
    const bool starts_cell = at == 0 || text[at - 1] == ';';
    if (starts_cell && LooksLikeFormula(text.substr(at))) text_ += '\'';
    text_.append(text[at] == '"' ? 2 : 1, text[at]);
  }
  text_ += is_quoted ? "\"," : ",";
  return *this;
}

CsvWriter& CsvWriter::Number(double number) {
  fmt::format_to(std::back_inserter(text_), "{},", number);
  return *this;
}

CsvWriter& CsvWriter::Rounded(double number) {
  fmt::format_to(std::back_inserter(text_), "{:.12g},", number);
  return *this;
}

void CsvWriter::EndRow() {
  text_.back() = '\n';
  ++rows_;
}

std::string CsvWriter::Take() && { return rows_ > 1 ? std::move(text_) : ""; }

}  // namespace punctual::cli
