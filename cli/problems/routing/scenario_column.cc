#include "cli/problems/routing/scenario_column.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "cli/problems/routing/period_column.h"
#include "cli/readers/text/clock_times.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The limit of Routing.scenarios.
constexpr size_t kMaxTableScenarios = 10'000;

// Whole numbers come first and in their own order, so that day 2 is before day
// 10.
auto NaturalOrder(std::string_view name) {
  const bool is_number = std::ranges::all_of(name, absl::ascii_isdigit);
  return std::tuple(!is_number, is_number ? name.size() : 0, name);
}

// Reads a number or a percentage. A percentage has no thousands, so a comma in
// it is a decimal mark.
absl::StatusOr<double> ReadProbability(const TableReader& table, int column) {
  const std::string_view text = table.Text(column);
  if (!text.ends_with('%')) return table.Number(column);
  const std::optional<double> percent = ParseNumber(
      text.substr(0, text.find_last_not_of(' ', text.size() - 2) + 1),
      text.find(',') == text.npos ? DecimalMark::kPoint : DecimalMark::kComma);
  if (percent.has_value()) return *percent / 100;
  return table.Error(column, "is " + Quote(text) +
                                 ", must be a probability such as 0.5 or 50%");
}

}  // namespace

absl::StatusOr<ScenarioTable> ReadScenarioTable(std::string_view text,
                                                const TableFormat& format,
                                                Notes& notes) {
  enum Field : uint8_t { kLabel, kProbability, kFactor };
  const std::array<Column, 3> columns = {
      {{"name", {"scenario"}, /*required=*/true},
       {"probability", {"chance", "prob", "p"}, false, /*numeric=*/true},
       {"factor", {"multiplier"}, false, /*numeric=*/true}}};
  PUNCTUAL_ASSIGN_OR_RETURN(
      TableReader table,
      TableReader::Open(text, columns, {.decimal_mark = format.decimal_mark},
                        notes));
  ScenarioTable named;
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    if (table.Text(kLabel).empty()) return table.Error(kLabel, "is empty");
    if (named.lines.size() == kMaxTableScenarios) {
      return absl::InvalidArgumentError(
          fmt::format("has more than {} scenarios", kMaxTableScenarios));
    }
    named.lines.push_back(table.line());
    v1::Routing::Scenario& scenario = named.scenarios.emplace_back();
    scenario.set_name(std::string(table.Text(kLabel)));
    if (table.Has(kProbability)) {
      PUNCTUAL_ASSIGN_OR_RETURN(const double chance,
                                ReadProbability(table, kProbability));
      scenario.set_probability(chance);
    }
    if (!table.Text(kFactor).empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(const double factor, table.Number(kFactor));
      scenario.set_factor(factor);
    }
  }
  if (named.lines.empty()) {
    return absl::InvalidArgumentError("has no rows below its header");
  }
  table.NoteAmbiguities(std::array<int, 3>{kLabel, kProbability, kFactor},
                        notes);
  return named;
}

ScenarioColumn::ScenarioColumn(int column, const ScenarioTable& named)
    : column_(column), is_named_(!named.scenarios.empty()) {
  for (const v1::Routing::Scenario& scenario : named.scenarios) {
    by_name_.emplace(scenario.name(), static_cast<int>(names_.size()));
    names_.push_back(scenario.name());
  }
}

absl::StatusOr<int> ScenarioColumn::Read(const TableReader& table) {
  std::string name(table.Text(column_));
  if (HasDateAndTime(name)) {
    std::optional<LocalTime> time = ParseLocalTime(name, table.date_order());
    if (time.has_value()) {
      name = std::move(time->date);
    } else {
      PUNCTUAL_RETURN_IF_ERROR(table.ReadTimestamp(column_).status());
    }
  }
  if (const auto known = by_name_.find(name); known != by_name_.end()) {
    return known->second;
  }
  // "None" is a kind of weather or incident more often than a missing value.
  if (table.IsMissing(column_) && Folded(name) != "none") return kNoLabel;
  if (is_named_) {
    return table.Error(column_, Quote(name) + " is not in --scenario-table" +
                                    SuggestName(name, names_));
  }
  if (names_.size() == kMaxTableScenarios) {
    return table.Error(
        column_, fmt::format("has more than {} scenarios", kMaxTableScenarios));
  }
  const int scenario = static_cast<int>(names_.size());
  by_name_.emplace(name, scenario);
  names_.push_back(std::move(name));
  lines_.push_back(table.line());
  return scenario;
}

absl::StatusOr<std::vector<int>> ScenarioColumn::Finish(
    const TableReader& table, v1::Routing& routing,
    std::vector<int>& lines) const {
  if (names_.empty()) {
    return absl::InvalidArgumentError(
        table.Heading(column_) + ": is empty in every row with a duration");
  }
  std::vector<int> order(names_.size());
  std::iota(order.begin(), order.end(), 0);
  if (is_named_) return order;
  std::ranges::sort(
      order, {}, [&](int scenario) { return NaturalOrder(names_[scenario]); });
  std::vector<int> indexes(names_.size());
  for (const int scenario : order) {
    indexes[scenario] = routing.scenarios_size();
    routing.add_scenarios()->set_name(names_[scenario]);
    lines.push_back(lines_[scenario]);
  }
  return indexes;
}

}  // namespace punctual::cli
