#include "cli/readers/table/csv.h"

#include <algorithm>

#include "cli/readers/text/text_file.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool IsBlank(char c) { return c == ' ' || c == '\t'; }

// A quick test that spares most cells the call to Trim. Blanks and the bytes of
// a no-break space are all outside printable ASCII.
bool HasPlainEnds(std::string_view cell) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  return !cell.empty() && is_plain(cell.front()) && is_plain(cell.back());
}

}  // namespace

std::string_view Trim(std::string_view text) {
  while (!text.empty()) {
    if (IsBlank(text.front())) {
      text.remove_prefix(1);
    } else if (IsBlank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(kNoBreakSpace.size());
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      break;
    }
  }
  return text;
}

absl::StatusOr<bool> CsvCursor::Next(CsvRow& row) {
  while (!rest_.empty()) {
    const CsvCursor start = *this;
    if (absl::Status status = ReadRow(row); !status.ok()) {
      const size_t end =
          std::min(start.rest_.find('\n'), start.rest_.size() - 1);
      rest_ = start.rest_.substr(end + 1);
      line_ = start.line_ + 1;
      return status;
    }
    if (!std::ranges::all_of(row.cells, &std::string_view::empty)) return true;
  }
  return false;
}

absl::Status CsvCursor::ReadRow(CsvRow& row) {
  // The limit for one row, which is far more than a spreadsheet has.
  constexpr size_t kMaxCells = 1 << 20;
  row.line = line_;
  row.cells.clear();
  row.unescaped.clear();
  while (row.cells.size() < kMaxCells) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (rest_.starts_with('"')) {
      PUNCTUAL_RETURN_IF_ERROR(ReadQuoted(row));
    } else {
      const std::string_view cell = TakeUntilSeparator();
      row.cells.push_back(HasPlainEnds(cell) ? cell : Trim(cell));
    }
    if (rest_.empty()) return absl::OkStatus();
    const char separator = rest_.front();
    rest_.remove_prefix(1);
    if (separator == '\n') {
      ++line_;
      return absl::OkStatus();
    }
  }
  return ErrorAtLine(row.line, "has more than a million cells");
}

absl::Status CsvCursor::ReadQuoted(CsvRow& row) {
  size_t close = rest_.find('"', 1);
  bool escapes = false;
  while (close < rest_.size() - 1 && rest_[close + 1] == '"') {
    escapes = true;
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    return ErrorAtLine(line_, "has a quote that is never closed");
  }
  std::string_view cell = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  if (const std::string_view after = Trim(TakeUntilSeparator());
      !after.empty()) {
    return ErrorAtLine(line_, "has " + Quote(after) +
                                  " after a closing quote; a quote within "
                                  "quotes is written twice");
  }
  line_ += static_cast<int>(std::ranges::count(cell, '\n'));
  if (escapes) {
    std::string& copy = row.unescaped.emplace_back();
    for (size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) {
      copy += cell[i];
    }
    cell = copy;
  }
  row.cells.push_back(Trim(cell));
  return absl::OkStatus();
}

std::string_view CsvCursor::TakeUntilSeparator() {
  size_t end = 0;
  while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n') {
    ++end;
  }
  const std::string_view taken = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return taken;
}

std::optional<std::vector<std::string>> SplitNames(std::string_view list) {
  std::vector<std::string> names;
  CsvCursor cursor(list, ',');
  for (CsvRow row;;) {
    const absl::StatusOr<bool> more = cursor.Next(row);
    if (!more.ok()) return std::nullopt;
    if (!*more) return names;
    names.insert(names.end(), row.cells.begin(), row.cells.end());
  }
}

}  // namespace punctual::cli
