#include "cli/problems/routing/data_warnings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "cli/problems/routing/group_effect.h"
#include "cli/problems/routing/period_column.h"
#include "cli/readers/text/clock_times.h"
#include "cli/readers/text/numbers.h"
#include "core/base/errors.h"
#include "server/engine/clock.h"

namespace punctual::cli {
namespace {

// The index of the period that holds a time of day, or kNoLabel. The reader
// lists periods in the order of the day.
int PeriodAtTime(const v1::Routing& trip, double seconds) {
  if (trip.periods().empty()) return kNoLabel;
  const auto since = [](const std::string& start, double time) {
    return std::fmod(time - ParseClockTime(start).value_or(0) + kSecondsPerDay,
                     kSecondsPerDay);
  };
  const auto latest = std::ranges::min_element(
      trip.periods(), {},
      [&](const auto& period) { return since(period.start(), seconds); });
  const std::optional<double> end = ParseClockTime(latest->end());
  if (end.has_value() &&
      since(latest->start(), seconds) >= since(latest->start(), *end)) {
    return kNoLabel;
  }
  return static_cast<int>(latest - trip.periods().begin());
}

// For each distinct edge of the route, the indexes of the rows that apply when
// the trip is expected to enter it.
std::vector<std::vector<int>> RowsOnRoute(const UnusedColumns& unused,
                                          const v1::Routing& trip,
                                          const v1::RoutingSummary& answer) {
  std::vector<int> positions(trip.edges_size(), -1);
  std::vector<int> periods;
  double elapsed = 0;
  for (const v1::Route::Leg& leg : answer.likeliest_route().legs()) {
    const double entry =
        answer.departure().seconds() +
        (elapsed + leg.wait()) * server::SecondsPerUnit(trip.unit());
    elapsed = leg.expected_time();
    if (leg.edge() < 0 || leg.edge() >= trip.edges_size()) return {};
    if (positions[leg.edge()] >= 0) continue;
    positions[leg.edge()] = static_cast<int>(periods.size());
    periods.push_back(PeriodAtTime(trip, entry));
  }
  std::vector<std::vector<int>> rows(periods.size());
  for (int row = 0; row < std::ssize(unused.rows); ++row) {
    const int position = positions[unused.rows[row].edge];
    if (position >= 0) rows[position].push_back(row);
  }
  for (size_t position = 0; position < rows.size(); ++position) {
    const auto is_at_other_time = [&](int row) {
      return unused.rows[row].period != periods[position];
    };
    if (periods[position] != kNoLabel &&
        !std::ranges::all_of(rows[position], is_at_other_time)) {
      std::erase_if(rows[position], is_at_other_time);
    }
  }
  return rows;
}

using CellsByRow = std::map<int, std::string_view>;

CellsByRow CellsOnRoute(const UnusedColumns::TimeColumn& column,
                        const std::vector<std::vector<int>>& rows) {
  CellsByRow cells;
  for (const std::vector<int>& of_edge : rows) {
    for (const int row : of_edge) cells[row];
  }
  auto start = column.cells.begin();
  int at = 0;
  for (auto& [row, cell] : cells) {
    for (; at < row; ++start) at += *start == '\0' ? 1 : 0;
    cell = &*start;
  }
  return cells;
}

// The route's observations, grouped by the day or by the time of day.
struct Grouping {
  std::vector<std::string> labels;
  std::vector<GroupedEdge> edges;
  bool is_binned = false;  // Whether times were binned by the hour.
  bool suits_period_flag = true;
};

// Periods start at round times, so other clock times are those of observations.
bool HasOddClockTime(const CellsByRow& cells) {
  return std::ranges::any_of(cells, [](const auto& cell) {
    return std::fmod(ParseClockTime(cell.second).value_or(0), 5 * 60) != 0;
  });
}

// Returns an empty label for a cell that is of no use.
std::string GroupLabel(std::string_view cell, bool by_day,
                       std::optional<DateOrder> order, Grouping& grouping) {
  const auto hour_of = [](double seconds) {
    return FormatClockTime(seconds - std::fmod(seconds, kSecondsPerHour));
  };
  if (HasDateAndTime(cell)) {
    // Either order of day and month tells the days apart.
    auto time = ParseLocalTime(cell, order.value_or(DateOrder::kDayFirst));
    if (!time.has_value()) time = ParseLocalTime(cell, DateOrder::kMonthFirst);
    if (!time.has_value()) return "";
    return by_day ? time->date : hour_of(time->seconds);
  }
  if (IsMissingValue(cell)) return "";
  if (const auto number = ParseNumber(cell);
      number.has_value() && *number != std::floor(*number)) {
    return "";
  }
  if (by_day) return std::string(cell);
  if (const auto time = ParseClockTime(cell)) {
    return grouping.is_binned ? hour_of(*time) : FormatClockTime(*time);
  }
  grouping.suits_period_flag &=
      ParseHour(cell).value_or(kSecondsPerDay) < kSecondsPerDay ||
      ParseClockRange(cell).has_value();
  return std::string(cell);
}

Grouping GroupRows(const UnusedColumns& unused,
                   const std::vector<std::vector<int>>& rows,
                   const CellsByRow& cells, bool by_day) {
  Grouping grouping;
  grouping.is_binned = !by_day && HasOddClockTime(cells);
  std::map<std::string, int> groups;
  for (const std::vector<int>& of_edge : rows) {
    GroupedEdge edge;
    for (const int row : of_edge) {
      std::string label =
          GroupLabel(cells.at(row), by_day, unused.date_order, grouping);
      if (label.empty()) continue;
      const auto [group, is_new] =
          groups.try_emplace(label, static_cast<int>(groups.size()));
      if (is_new) grouping.labels.push_back(std::move(label));
      edge.push_back({group->second, unused.rows[row].duration});
    }
    if (!edge.empty()) grouping.edges.push_back(std::move(edge));
  }
  return grouping;
}

std::string WholePercent(double chance) {
  return fmt::format("{:.0f}%", 100 * chance);
}

// Returns "from 36% (06:00) to 99% (10:00)".
template <typename Show>
std::string RangeOverGroups(const std::vector<double>& values,
                            const Grouping& grouping, Show show) {
  const auto one = [&](auto value) {
    return fmt::format("{} ({})", show(*value),
                       grouping.labels[value - values.begin()]);
  };
  return fmt::format("from {} to {}", one(std::ranges::min_element(values)),
                     one(std::ranges::max_element(values)));
}

// Puts the effect as chances where those show it, and otherwise as times.
std::string EffectInWords(const Grouping& grouping, bool by_day,
                          const v1::Summary& summary) {
  constexpr double kVisibleDifference = 0.01;
  const int count = static_cast<int>(grouping.labels.size());
  const v1::Route& route = summary.routing().likeliest_route();
  double driving_time = summary.routing().deadline();
  for (const v1::Route::Leg& leg : route.legs()) driving_time -= leg.wait();
  std::optional<GroupChances> chances;
  if (!route.incomplete() && std::ssize(grouping.edges) == route.legs_size()) {
    chances =
        ChancesByGroup(grouping.edges, count, driving_time, summary.grid());
  }
  if (chances.has_value()) {
    const std::vector<double>& by_group = chances->by_group;
    const double together =
        std::accumulate(by_group.begin(), by_group.end(), 0.0) / count;
    const auto [least, most] = std::ranges::minmax(by_group);
    if ((by_day ? std::abs(together - chances->pooled) : most - least) >=
        kVisibleDifference) {
      return fmt::format(
          "as a fixed path, its chance is {}{} with its observations kept "
          "together, against {} "
          "with independent edges",
          by_day ? ""
                 : RangeOverGroups(by_group, grouping, WholePercent) + ", and ",
          WholePercent(together), WholePercent(chances->pooled));
    }
  }
  return "its mean time is " +
         RangeOverGroups(MeanTimesByGroup(grouping.edges, count), grouping,
                         [](double time) {
                           return fmt::format("{:.{}g}", time,
                                              time < 1e4 ? 4 : 6);
                         });
}

std::string FlagToUse(const std::string& heading, const Grouping& grouping,
                      bool by_day, const v1::Routing& trip) {
  const bool is_one_word = std::ranges::all_of(
      heading, [](char c) { return absl::ascii_isalnum(c) || c == '_'; });
  const std::string column = is_one_word ? heading : Quote(heading);
  if (by_day || !grouping.suits_period_flag) return "--scenario " + column;
  return fmt::format("--period {}{}{}", column,
                     grouping.is_binned ? " --period-length 1h" : "",
                     trip.unit() == v1::TIME_UNIT_UNSPECIFIED
                         ? " with --unit and --depart or --arrive-by"
                         : "");
}

void AppendWarning(v1::Warning::Code code, const std::string& message,
                   v1::Summary& summary) {
  v1::Warning& warning = *summary.add_warnings();
  warning.set_code(code);
  warning.set_message(Printable(message));
}

void WarnOfDependence(const UnusedColumns& unused, const v1::Routing& trip,
                      v1::Summary& summary) {
  const auto rows = RowsOnRoute(unused, trip, summary.routing());
  // Columns such as the start and the end of a traversal tell the same story,
  // so only the first of each kind is reported.
  for (const bool by_day : {false, true}) {
    for (const UnusedColumns::TimeColumn& column : unused.times) {
      if (!(by_day ? column.has_day : column.has_time_of_day)) continue;
      const Grouping grouping =
          GroupRows(unused, rows, CellsOnRoute(column, rows), by_day);
      // The chance of a single edge is the same whether or not its days differ.
      if (!GroupsDiffer(grouping.edges,
                        static_cast<int>(grouping.labels.size()),
                        /*min_edges=*/by_day ? 2 : 1)) {
        continue;
      }
      AppendWarning(
          v1::Warning::CODE_IGNORED_DEPENDENCE,
          fmt::format("the durations on the likeliest route {} the column {}, "
                      "which this "
                      "answer ignores: {}; use {}",
                      by_day ? "move together by the day in"
                             : "depend on the time of day in",
                      Quote(column.heading),
                      EffectInWords(grouping, by_day, summary),
                      FlagToUse(column.heading, grouping, by_day, trip)),
          summary);
      break;
    }
  }
}

void WarnOfSingleObservations(const UnusedColumns& unused,
                              v1::Summary& summary) {
  const std::set<int> observed_once(unused.edges_observed_once.begin(),
                                    unused.edges_observed_once.end());
  const auto& legs = summary.routing().likeliest_route().legs();
  const int64_t count = std::ranges::count_if(legs, [&](const auto& leg) {
    return observed_once.contains(leg.edge());
  });
  if (2 * count <= legs.size()) return;
  AppendWarning(
      v1::Warning::CODE_FEW_OBSERVATIONS,
      fmt::format("by the column {}, {} of the {} edges on the route have a "
                  "distribution that rests on one observation, which cannot "
                  "show how a duration varies",
                  Quote(unused.count_heading), count, legs.size()),
      summary);
}

}  // namespace

void AddDataWarnings(const UnusedColumns& unused, const v1::Routing& trip,
                     v1::Summary& summary) {
  if (summary.routing().likeliest_route().legs().empty()) return;
  if (!unused.times.empty()) WarnOfDependence(unused, trip, summary);
  WarnOfSingleObservations(unused, summary);
}

}  // namespace punctual::cli
