#include "cli/readers/table/table_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/ascii.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

constexpr int kMaxRowsAboveHeader = 50;

struct Header {
  std::pair<int, int> score = {-1, 0};  // Matches; ties go to the top row.
  int rows_above = 0;
  std::optional<CsvCursor> before;
};

// The header is the row with the most wanted columns, under any delimiter.
Header FindHeader(std::string_view text, std::span<const Column> columns,
                  const Headings& headings) {
  Header best;
  CsvRow row;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    CsvCursor cursor(text, delimiter);
    for (int above = 0; above <= kMaxRowsAboveHeader; ++above) {
      const CsvCursor before = cursor;
      const absl::StatusOr<bool> read = cursor.Next(row);
      if (read.ok() && !*read) break;
      const std::pair score(
          read.ok() ? CountMatches(row.cells, columns, headings) : 0, -above);
      if (score > best.score) best = {score, above, before};
    }
  }
  return best;
}

// The first letter of the unit of time in a heading's brackets, or else 0.
char TimeUnitOf(std::string_view heading) {
  const size_t bracket = heading.find_first_of("([");
  if (bracket == heading.npos) return 0;
  const std::string unit = Folded(heading.substr(
      bracket + 1, heading.find_first_of(")]", bracket) - bracket - 1));
  for (const char* known :
       {"s", "sec", "secs", "seconds", "min", "mins", "minutes", "h", "hr",
        "hrs", "hours", "d", "day", "days", "weeks"}) {
    if (unit == known) return known[0];
  }
  return 0;
}

// `unit` is a result of TimeUnitOf other than 0.
double SecondsIn(char unit) {
  if (unit == 's') return 1;
  if (unit == 'm') return 60;
  if (unit == 'h') return 3600;
  return unit == 'd' ? 86'400 : 7 * 86'400;
}

}  // namespace

absl::StatusOr<TableReader> TableReader::Open(std::string_view text,
                                              std::span<const Column> columns,
                                              const TableFormat& format,
                                              Notes& notes) {
  PUNCTUAL_RETURN_IF_ERROR(CheckHeadings(format.headings, columns));
  const Header header = FindHeader(text, columns, format.headings);
  if (!header.before.has_value()) return absl::InvalidArgumentError("is empty");

  TableReader reader(*header.before);
  PUNCTUAL_RETURN_IF_ERROR(reader.cursor_.Next(reader.row_).status());
  std::vector<std::string_view>& cells = reader.row_.cells;
  while (cells.back().empty()) cells.pop_back();
  auto places = MatchColumns(cells, columns, format.headings);
  if (!places.ok()) {
    return ErrorAtLine(reader.line(), std::string(places.status().message()));
  }
  reader.places_ = *std::move(places);
  reader.header_.assign(cells.begin(), cells.end());
  if (header.rows_above > 0) {
    notes.push_back(
        fmt::format("the header is on line {}; what is above it was skipped",
                    reader.line()));
  }
  reader.mark_ = format.decimal_mark;
  reader.date_order_ = format.date_order;
  reader.unit_seconds_ = format.unit_seconds;
  // Where the delimiter is a comma, one within a number needs quotes.
  const char comma = reader.cursor_.delimiter() == ',' ? '"' : ',';
  if (!reader.mark_.has_value() &&
      (text.find('.') != text.npos || text.find(comma) != text.npos)) {
    reader.FindDecimalMark(columns);
  }
  return reader;
}

absl::StatusOr<int> TableReader::AddColumn(std::string_view heading) {
  const std::vector<std::string_view> cells(header_.begin(), header_.end());
  const std::vector<int> found = FindHeading(cells, std::string(heading));
  if (found.size() != 1) {
    return ErrorAtLine(
        line(), found.empty() ? "there is no column " + Quote(heading) +
                                    SuggestName(heading, header_)
                              : "there are several columns " + Quote(heading));
  }
  places_.push_back(found[0]);
  return static_cast<int>(places_.size()) - 1;
}

absl::Status TableReader::CheckUnit(std::span<const int> used) const {
  if (!unit_seconds_.has_value()) return absl::OkStatus();
  for (const int column : used) {
    if (!Has(column)) continue;
    const std::string word = Folded(Heading(column));
    const char unit = word == "seconds" || word == "minutes"
                          ? word[0]
                          : TimeUnitOf(Heading(column));
    if (unit != 0 && SecondsIn(unit) != *unit_seconds_) {
      return Error(column, "this heading has another unit than --unit");
    }
  }
  return absl::OkStatus();
}

void TableReader::FindDecimalMark(std::span<const Column> columns) {
  CsvCursor ahead = cursor_;
  CsvRow row;
  while (ahead.Next(row).value_or(false)) {
    for (size_t column = 0; column < columns.size(); ++column) {
      const int place = places_[column];
      if (!columns[column].numeric || place == kAbsent ||
          place >= std::ssize(row.cells)) {
        continue;
      }
      mark_ = InferDecimalMark(row.cells[place]);
      if (mark_.has_value()) return;
    }
  }
}

absl::StatusOr<bool> TableReader::Next() {
  PUNCTUAL_ASSIGN_OR_RETURN(const bool more, cursor_.Next(row_));
  if (!more) return false;
  if (long_cell_line_ == 0 && cursor_.line() > line() + 1) {
    long_cell_line_ = line();
  }
  std::vector<std::string_view>& cells = row_.cells;
  while (cells.size() > header_.size() && cells.back().empty()) {
    cells.pop_back();
  }
  if (cells.size() == header_.size()) return true;
  return ErrorAtLine(
      line(), fmt::format("has {} cell{}, but the header has {}", cells.size(),
                          cells.size() == 1 ? "" : "s", header_.size()));
}

bool IsMissingValue(std::string_view text) {
  if (text.empty()) return true;
  if (text[0] >= '0' && text[0] <= '9') return false;
  const std::string word = absl::AsciiStrToLower(std::string(text));
  return word == "na" || word == "n/a" || word == "#n/a" || word == "nan" ||
         word == "null" || word == "none";
}

absl::StatusOr<double> TableReader::Number(int column) const {
  const std::string_view text = Text(column);
  if (text.empty()) return Error(column, "is empty");
  const DecimalMark mark = mark_.value_or(DecimalMark::kPoint);
  std::optional<double> time = ParseTime(text, mark);
  if (!time.has_value()) {
    if (InferDecimalMark(text).has_value()) {
      return Error(
          column, fmt::format("is {}, but this table's decimal mark is a {}",
                              Quote(text),
                              mark == DecimalMark::kPoint ? "point" : "comma"));
    }
    return Error(column, "is " + Quote(text) +
                             ", must be a number or a time as H:MM:SS");
  }
  // If no number reveals the decimal mark, "1.234" is read with a decimal
  // point, unless the delimiter is one that a locale with a decimal comma would
  // choose.
  const auto is_in_doubt = [&](char sign) {
    return sign == ',' || (sign == '.' && cursor_.delimiter() != ',');
  };
  if (!mark_.has_value() && std::ranges::any_of(text, is_in_doubt)) {
    return Error(column, "is " + Quote(text) +
                             ", which could have decimals or thousands; say "
                             "which with --decimal point or --decimal comma");
  }
  if (text.size() > 6 && text.find(':') != text.npos) {
    if (unit_seconds_.has_value()) {
      *time /= *unit_seconds_;
    } else if (clock_line_ == 0) {
      clock_line_ = line();
    }
  }
  if (std::abs(*time) <= kMaxMagnitude) return *time;
  return ErrorAtLine(
      line(),
      std::string(CheckFinite(header_[places_[column]], *time).message()));
}

absl::StatusOr<double> TableReader::Time(int column) const {
  absl::StatusOr<double> time = Number(column);
  if (!time.ok() || *time >= 0) return time;
  return ErrorAtLine(
      line(),
      std::string(CheckNonNegative(header_[places_[column]], *time).message()));
}

absl::StatusOr<Timestamp> TableReader::ReadTimestamp(int column) const {
  const std::string_view text = Text(column);
  if (const auto stamp = ParseTimestamp(text, date_order_)) return *stamp;
  return Error(
      column,
      fmt::format("is {}, {}", Quote(text),
                  text.find('/') < 3 && !date_order_.has_value()
                      ? "which may have the day or the month first; say "
                        "which with --dates"
                      : "must be a timestamp such as 2019-03-23 20:21:09"));
}

absl::Status TableReader::Error(int column,
                                std::string_view description) const {
  return ErrorAtLine(
      line(), fmt::format("{}: {}", header_[places_[column]], description));
}

absl::Status TableReader::MissingNameError(int column) const {
  return Error(column, "is empty; --skip-incomplete leaves out such rows");
}

void TableReader::NoteAmbiguities(std::span<const int> used,
                                  Notes& notes) const {
  NoteUnused(used, notes);
  NoteUnits(used, notes);
  if (clock_line_ > 0) {
    notes.push_back(fmt::format(
        "times as H:MM:SS, the first on line {}, were read as seconds",
        clock_line_));
  }
  if (long_cell_line_ > 0) {
    notes.push_back(fmt::format(
        "a quoted cell on line {} continues over the lines below it, up to its "
        "closing quote",
        long_cell_line_));
  }
}

void TableReader::NoteUnits(std::span<const int> used, Notes& notes) const {
  std::string_view first;
  for (const int column : used) {
    if (!Has(column) || TimeUnitOf(header_[places_[column]]) == 0) continue;
    const std::string_view heading = header_[places_[column]];
    if (first.empty()) first = heading;
    if (TimeUnitOf(heading) == TimeUnitOf(first)) continue;
    notes.push_back(
        fmt::format("{} and {} have different units, and neither was converted",
                    Quote(first), Quote(heading)));
    return;
  }
}

void TableReader::NoteUnused(std::span<const int> used, Notes& notes) const {
  constexpr size_t kMaxListed = 20;
  std::vector<std::string> unused;
  for (int place = 0; place < std::ssize(header_); ++place) {
    const auto is_here = [&](int column) { return places_[column] == place; };
    if (header_[place].empty() || std::ranges::any_of(used, is_here)) continue;
    unused.push_back(unused.size() < kMaxListed ? Quote(header_[place])
                                                : "...");
    if (unused.size() > kMaxListed) break;
  }
  if (unused.empty()) return;
  notes.push_back(
      fmt::format("columns that are not used: {}", fmt::join(unused, ", ")));
}

}  // namespace punctual::cli
