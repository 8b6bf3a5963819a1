#include "cli/problems/routing/unused_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "absl/strings/ascii.h"
#include "cli/readers/text/clock_times.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"

namespace punctual::cli {
namespace {

// Whether the heading, before any bracket, has one of `words`. A word ends at
// anything but a letter, and where a capital follows a small letter.
bool HeadingHasWord(std::string_view heading,
                    std::initializer_list<std::string_view> words) {
  std::string spaced = " ";
  char last = ' ';
  for (const char c : heading.substr(0, heading.find_first_of("(["))) {
    if (absl::ascii_isupper(c) && absl::ascii_islower(last)) spaced += ' ';
    spaced += absl::ascii_isalpha(c) ? absl::ascii_tolower(c) : ' ';
    last = c;
  }
  spaced += ' ';
  return std::ranges::any_of(words, [&](std::string_view word) {
    return spaced.find(fmt::format(" {} ", word)) != spaced.npos;
  });
}

UnusedColumns::TimeColumn ClassifyColumn(const std::string& heading,
                                         std::string_view cell) {
  if (HasDateAndTime(cell)) return {heading, true, true};
  const bool is_time_of_day =
      ParseClockTime(cell).has_value() ||
      (cell.find(':') != cell.npos && ParseClockRange(cell).has_value()) ||
      HeadingHasWord(heading, {"hour", "hr", "hod", "hourofday", "period",
                               "slot", "tod", "time of day", "timeofday"});
  const bool is_day =
      ParseLocalTime(cell, DateOrder::kDayFirst).has_value() ||
      ParseLocalTime(cell, DateOrder::kMonthFirst).has_value() ||
      HeadingHasWord(heading, {"day", "date", "weekday", "dow", "dayofweek",
                               "week", "month"});
  return {heading, is_day && !is_time_of_day, is_time_of_day};
}

}  // namespace

bool UnusedColumnReader::IsUsed(const TableReader& table, int place) const {
  return std::ranges::any_of(used_, [&](int column) {
    return table.Has(column) && table.Heading(column) == table.header()[place];
  });
}

void UnusedColumnReader::FindTimeColumns(const TableReader& table) {
  constexpr size_t kMaxColumns = 8;
  out_.date_order = table.date_order();
  for (int place = 0;
       place < std::ssize(table.header()) && places_.size() < kMaxColumns;
       ++place) {
    const std::string_view cell = table.cells()[place];
    if (IsUsed(table, place) && !HasDateAndTime(cell)) continue;
    UnusedColumns::TimeColumn column =
        ClassifyColumn(table.header()[place], cell);
    column.has_day &= wants_days_;
    column.has_time_of_day &= wants_times_of_day_;
    if (!column.has_day && !column.has_time_of_day) continue;
    places_.push_back(place);
    out_.times.push_back(std::move(column));
  }
}

void UnusedColumnReader::FindCountColumn(const TableReader& table) {
  for (int place = 0; place < std::ssize(table.header()); ++place) {
    const std::string word = Folded(table.header()[place]);
    for (const char* known :
         {"n", "count", "observations", "nobs", "samples", "samplesize"}) {
      if (word != known || IsUsed(table, place)) continue;
      places_ = {place};
      out_.count_heading = table.header()[place];
      return;
    }
  }
}

void UnusedColumnReader::AddObservation(const TableReader& table,
                                        const UnusedColumns::Row& row) {
  if (!std::exchange(has_looked_, true)) FindTimeColumns(table);
  if (places_.empty()) return;
  out_.rows.push_back(row);
  for (size_t i = 0; i < places_.size(); ++i) {
    out_.times[i].cells.append(table.cells()[places_[i]]).push_back('\0');
  }
}

void UnusedColumnReader::AddDistribution(const TableReader& table, int edge) {
  if (!std::exchange(has_looked_, true)) FindCountColumn(table);
  if (!places_.empty() && ParseNumber(table.cells()[places_[0]]) == 1) {
    out_.edges_observed_once.push_back(edge);
  }
}

}  // namespace punctual::cli
