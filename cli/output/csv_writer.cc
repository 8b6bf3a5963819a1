#include "cli/output/csv_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace punctual::cli {
namespace {

bool StartsWithAny(std::string_view text,
                   std::initializer_list<std::string_view> prefixes) {
  return std::ranges::any_of(prefixes, [&](std::string_view prefix) {
    return text.starts_with(prefix);
  });
}

// Spreadsheets also take the full-width forms of the signs.
bool HasFormulaSignAfter(std::string_view skipped, std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(skipped), text.size()));
  return StartsWithAny(
      text, {"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"});
}

bool LooksLikeFormula(std::string_view text) {
  return StartsWithAny(text, {"\t", "\r"}) ||
         HasFormulaSignAfter(" \t\r\n", text);
}

bool EndsWithLineBreak(std::string_view text) {
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"\n", "\r", "\v", "\f", "\u0085",
                                              "\u2028", "\u2029"},
      [&](std::string_view line_break) { return text.ends_with(line_break); });
}

}  // namespace

CsvWriter::CsvWriter(std::span<const std::string_view> headings) {
  for (const std::string_view heading : headings) Text(heading);
  EndRow();
}

CsvWriter& CsvWriter::Text(std::string_view text) {
  const bool is_quoted = text.find_first_of(",;\"\t\r\n") != text.npos;
  if (is_quoted) text_ += '"';
  if (LooksLikeFormula(text)) text_ += '\'';
  // A spreadsheet that expects another delimiter does not see our quotes, so it
  // starts a cell at a semicolon, a tab or a line break within the text. One
  // that reads line by line also starts one at a comma after a line break.
  bool has_line_break = false;
  for (size_t end = 1; end <= text.size(); ++end) {
    const char last = text[end - 1];
    text_.append(last == '"' ? 2 : 1, last);
    const bool ends_line = EndsWithLineBreak(text.substr(0, end));
    has_line_break |= ends_line;
    const bool ends_cell = ends_line || last == ';' || last == '\t' ||
                           (last == ',' && has_line_break);
    if (ends_cell && HasFormulaSignAfter(" \"", text.substr(end))) {
      text_ += '\'';
    }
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
