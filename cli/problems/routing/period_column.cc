#include "cli/problems/routing/period_column.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "cli/readers/text/clock_times.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

constexpr size_t kMaxTablePeriods = 1440;  // The limit of Routing.periods.

// A range such as 07:00-08:59 names its last minute or second, and is not meant
// to leave a gap. Returns the time at which such a range is over, or else
// `end`.
double ExclusiveEnd(double end, double next_start) {
  for (const double later : {end + 1, end + 60}) {
    if (later == next_start ||
        (later < next_start && std::fmod(later, kSecondsPerHour) == 0)) {
      return later;
    }
  }
  return end;
}

}  // namespace

absl::StatusOr<PeriodColumn::Span> PeriodColumn::Parse(
    const TableReader& table) {
  const std::string_view text = table.Text(column_);
  const auto error = [&](std::string_view rule) {
    return table.Error(column_, fmt::format("is {}, {}", Quote(text), rule));
  };
  const auto bin = [](double time, int length) {
    const double start = std::floor(time / length) * length;
    return Span(start, start + length);
  };
  if (HasDateAndTime(text)) {
    const auto time = ParseLocalTime(text, table.date_order());
    if (time.has_value()) {
      has_timestamps_ = true;
      return bin(time->seconds, length_.value_or(kSecondsPerHour));
    }
    PUNCTUAL_RETURN_IF_ERROR(table.ReadTimestamp(column_).status());
  }
  if (const auto range = ParseClockRange(text)) {
    const auto [start, end] = *range;
    if (length_.has_value()) {
      return error("which has its own length; leave out --period-length");
    }
    if (start == end || start == kSecondsPerDay) {
      return error("must start before 24:00, and end at another time");
    }
    return Span(start, end > start ? end : end + kSecondsPerDay);
  }
  const std::optional<double> start = ParseClockOrHour(text);
  if (!start.has_value() || *start >= kSecondsPerDay) {
    return error(
        "must be a clock time before 24:00, an hour from 0 to 23, a range "
        "such as 06:00-10:00, or a timestamp with a time of day");
  }
  const bool is_hour = text.find(':') == text.npos;
  has_hours_ |= is_hour;
  if (!length_.has_value()) return Span(*start, std::nullopt);
  if (is_hour && *length_ % kSecondsPerHour != 0) {
    return error("an hour, so --period-length must be whole hours");
  }
  return bin(*start, *length_);
}

absl::StatusOr<int> PeriodColumn::Read(const TableReader& table) {
  const std::string_view text = table.Text(column_);
  const auto known = by_text_.find(absl::string_view(text.data(), text.size()));
  if (known != by_text_.end()) return known->second;
  if (table.IsMissing(column_)) return kNoLabel;
  PUNCTUAL_ASSIGN_OR_RETURN(const Span span, Parse(table));
  const auto [period, is_new] =
      by_span_.try_emplace(span, static_cast<int>(lines_.size()));
  if (is_new) lines_.push_back(table.line());
  if (lines_.size() > kMaxTablePeriods) {
    return table.Error(column_,
                       fmt::format("has more than {} periods; bin the times "
                                   "with --period-length",
                                   kMaxTablePeriods));
  }
  if (!HasDateAndTime(text)) by_text_.emplace(text, period->second);
  return period->second;
}

absl::StatusOr<std::vector<int>> PeriodColumn::Finish(const TableReader& table,
                                                      v1::Routing& routing,
                                                      std::vector<int>& lines,
                                                      Notes& notes) const {
  const std::string& heading = table.Heading(column_);
  if (by_span_.empty()) {
    return absl::InvalidArgumentError(
        heading + ": is empty in every row with a duration");
  }
  std::vector<int> indexes(lines_.size());
  double shortest = kSecondsPerDay;
  bool has_inclusive_end = false;
  const auto clock = [](double time) {
    return FormatClockTime(std::fmod(time, kSecondsPerDay));
  };
  for (auto period = by_span_.begin(); period != by_span_.end(); ++period) {
    const auto& [start, end] = period->first;
    const bool is_last = std::next(period) == by_span_.end();
    const auto next = is_last ? by_span_.begin() : std::next(period);
    const double next_start =
        next->first.first + (is_last ? kSecondsPerDay : 0);
    if (next_start == start || end > next_start) {
      return ErrorAtLine(
          lines_[next->second],
          fmt::format("{}: the period from {} overlaps the one from {} on "
                      "line {}",
                      heading, FormatClockTime(next->first.first),
                      FormatClockTime(start), lines_[period->second]));
    }
    indexes[period->second] = routing.periods_size();
    lines.push_back(lines_[period->second]);
    v1::Routing::Period& out = *routing.add_periods();
    out.set_start(FormatClockTime(start));
    if (!end.has_value()) {
      shortest = std::min(shortest, next_start - start);
      continue;
    }
    const double until =
        length_.has_value() ? *end : ExclusiveEnd(*end, next_start);
    if (until != next_start) out.set_end(clock(until));
    if (until != *end && !std::exchange(has_inclusive_end, true)) {
      notes.push_back(fmt::format(
          "in {}, ends such as {} were read as inclusive, so that period lasts "
          "until {}",
          Quote(heading), clock(*end), clock(until)));
    }
  }
  if (length_.has_value()) return indexes;
  if (has_timestamps_) {
    notes.push_back(Quote(heading) +
                    " was binned by the hour; --period-length changes that");
  } else if (has_hours_ && by_span_.size() < 24) {
    notes.push_back(Quote(heading) +
                    " was read as hours of the day, and each period lasts "
                    "until the next; --period-length 1h ends it after an hour");
  } else if (shortest < 5 * 60) {
    notes.push_back("each time in " + Quote(heading) +
                    " starts a period; if they are times of observations, bin "
                    "them with --period-length");
  }
  return indexes;
}

}  // namespace punctual::cli
