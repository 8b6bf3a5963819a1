#include "cli/problems/routing/backtest_output.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

using BacktestRow = v1::BacktestResult::Row;

struct MethodNames {
  const char* words;
  const char* cell;  // In CSV.
};

MethodNames NamesOfMethod(v1::BacktestResult::Method method) {
  switch (method) {
    case v1::BacktestResult::METHOD_SCENARIOS:
      return {"With scenarios", "scenarios"};
    case v1::BacktestResult::METHOD_INDEPENDENT:
      return {"Independent edges", "independent"};
    case v1::BacktestResult::METHOD_LEAST_EXPECTED_TIME:
      return {"Least-expected-time path", "least_expected_time"};
    default:
      return {"Another method", "other"};
  }
}

// Never rounds to 0% or 100% what is not.
std::string ShowShare(double share) {
  const double shown =
      share > 0 && share < 1 ? std::clamp(share, 0.001, 0.999) : share;
  return fmt::format("{:.1f}%", 100 * shown);
}

std::string ShowKeptInterval(const BacktestRow& row) {
  return ShowShare(row.kept_lower()) + " to " + ShowShare(row.kept_upper());
}

std::string ShowBudget(const BacktestRow& row, v1::TimeUnit unit) {
  constexpr std::array kSuffixes = {"", " s", " min", " h", " d"};
  return fmt::format("{:.6g}{}", row.mean_budget(), kSuffixes.at(unit));
}

std::string DescribeTripGroup(const BacktestRow& row) {
  const std::string trips = Counted(row.trip_count(), "trip");
  return row.period().empty() ? trips
                              : trips + " at " + Printable(row.period());
}

Lines BacktestHeading(const v1::BacktestResult& result) {
  Lines lines;
  if (!result.rows().empty()) {
    lines.Add("Back-test",
              fmt::format("a promise of {}% on {} trips",
                          ShowAmount(100 * result.rows(0).promised()),
                          result.random_trips().empty() ? "given" : "random"));
  }
  lines.Add("Scenarios", fmt::format("{}, left out in {} folds",
                                     result.scenario_count(), result.folds()));
  lines.Add("Grid", ShowGrid(result.grid()));
  return lines;
}

}  // namespace

std::string BacktestText(const v1::BacktestResult& result, v1::TimeUnit unit) {
  std::string text = BacktestHeading(result).Text();
  const auto add_row = [&](std::string_view method, std::string_view kept,
                           std::string_view interval, std::string_view budget) {
    text +=
        fmt::format("{:<26}{:>7}   {:<18}{}\n", method, kept, interval, budget);
  };
  const std::string* period = nullptr;
  for (const BacktestRow& row : result.rows()) {
    if (period == nullptr || *period != row.period()) {
      period = &row.period();
      text += '\n';
      add_row(DescribeTripGroup(row), "Kept", "95% interval", "Mean budget");
    }
    const char* method = NamesOfMethod(row.method()).words;
    if (row.has_kept()) {
      add_row(method, ShowShare(row.kept()), ShowKeptInterval(row),
              ShowBudget(row, unit));
    } else {
      add_row(method, "none", "none", "none");
    }
  }
  Lines warnings;
  warnings.AddWarnings(result.warnings());
  return result.warnings().empty() ? text : text + '\n' + warnings.Text();
}

std::string BacktestCsv(const v1::BacktestResult& result) {
  CsvWriter csv = {"period", "method",     "trips",      "promised",
                   "kept",   "kept_lower", "kept_upper", "mean_budget"};
  for (const BacktestRow& row : result.rows()) {
    csv.Text(row.period()).Text(NamesOfMethod(row.method()).cell);
    csv.Number(row.trip_count()).Number(row.promised());
    for (const double figure :
         {row.kept(), row.kept_lower(), row.kept_upper(), row.mean_budget()}) {
      row.has_kept() ? csv.Rounded(figure) : csv.Text("");
    }
    csv.EndRow();
  }
  return std::move(csv).Take();
}

page::View BacktestView(const v1::BacktestResult& result,
                        const v1::BacktestResult& others, v1::TimeUnit unit) {
  Lines lines = BacktestHeading(result);
  page::View view;
  page::Table& table = view.tables.emplace_back(
      page::Table{"backtest",
                  "How often the promise was kept",
                  {"Trips", "Method", "Kept", "95% interval", "Mean budget"}});
  // By period and method, the indexes of a calibration and of its method.
  std::map<std::pair<std::string, int>, std::pair<size_t, size_t>> places;
  const std::string* period = nullptr;
  for (const BacktestRow& row : result.rows()) {
    if (!row.has_kept()) continue;
    if (period == nullptr || *period != row.period()) {
      period = &row.period();
      view.calibrations.push_back(
          {"Kept against promised: " + DescribeTripGroup(row),
           "Points below the diagonal are promises that were kept too seldom. "
           "Each bar is a 95% confidence interval, which counts scenarios."});
    }
    const char* method = NamesOfMethod(row.method()).words;
    auto& methods = view.calibrations.back().methods;
    places[{row.period(), row.method()}] = {view.calibrations.size() - 1,
                                            methods.size()};
    methods.push_back({method});
    table.rows.push_back({DescribeTripGroup(row), method, ShowShare(row.kept()),
                          ShowKeptInterval(row), ShowBudget(row, unit)});
  }
  for (const v1::BacktestResult* part : {&result, &others}) {
    for (const BacktestRow& row : part->rows()) {
      const auto place = places.find({row.period(), row.method()});
      if (place == places.end()) continue;
      const auto [calibration, method] = place->second;
      auto& points = view.calibrations[calibration].methods[method].points;
      points.push_back(
          {row.promised(), row.kept(), row.kept_lower(), row.kept_upper()});
      std::ranges::sort(points);
    }
  }
  lines.AddWarnings(result.warnings());
  for (const v1::Warning& warning : others.warnings()) {
    if (std::ranges::count(result.warnings(), warning.message(),
                           &v1::Warning::message) == 0) {
      view.notes.push_back(warning.message());
    }
  }
  view.summary = lines.pairs();
  return view;
}

}  // namespace punctual::cli
