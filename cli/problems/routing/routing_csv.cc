#include "cli/problems/routing/routing_csv.h"

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"
#include "core/distribution/grid.h"
#include "server/engine/clock.h"

namespace punctual::cli {
namespace {

// The clock of an answer that has clock times.
class TripClock {
 public:
  static std::optional<TripClock> Of(const v1::Summary& summary) {
    const v1::RoutingSummary& trip = summary.routing();
    const Grid grid = {summary.grid().step()};
    if (!trip.has_departure() || !trip.has_deadline()) return std::nullopt;
    const absl::StatusOr<Steps> steps = HorizonSteps("", trip.deadline(), grid);
    if (!steps.ok()) return std::nullopt;
    return TripClock({trip.unit(), server::DecodeClockTime(trip.departure())},
                     grid.step, *steps);
  }

  // The solver counts steps from the departure, so the deadline itself is not
  // on the grid unless it is a whole number of steps.
  v1::ClockTime WithStepsLeft(int64_t steps) const {
    return clock_.After(static_cast<double>(deadline_ - steps) * step_)
        .value_or(v1::ClockTime());
  }

 private:
  TripClock(server::UnitClock clock, double step, Steps deadline)
      : clock_(clock), step_(step), deadline_(deadline) {}

  server::UnitClock clock_;
  double step_;
  Steps deadline_;
};

void AddOptionalNumber(bool is_present, double number, CsvWriter& csv) {
  if (is_present) {
    csv.Rounded(number);
  } else {
    csv.Text("");
  }
}

}  // namespace

std::string RoutingValuesCsv(const v1::SavedAnswer& answer) {
  return TimeValuesCsv(answer, {"node", "left"},
                       [](const v1::ValueTable::Row& row, CsvWriter& csv) {
                         csv.Text(row.node());
                       });
}

std::string RoutingPolicyCsv(const v1::SavedAnswer& answer) {
  const double step = answer.summary().grid().step();
  const std::optional<TripClock> clock = TripClock::Of(answer.summary());
  std::vector<std::string_view> headings = {"node", "least_left", "most_left",
                                            "next_node", "edge_id"};
  if (clock.has_value()) {
    headings.insert(headings.end(),
                    {"first_clock", "last_clock", "wait_until"});
  }
  CsvWriter csv(headings);
  const std::string* last = nullptr;
  for (const v1::RoutingPolicy::Row& row :
       answer.plan().routing_policy().rows()) {
    const bool is_first_part = last == nullptr || *last != row.node();
    last = &row.node();
    if (is_first_part && row.has_late_edge()) {
      csv.Text(row.node()).Text("").Text("");
      csv.Text(row.late_next_node()).Text(row.late_edge_id());
      if (clock.has_value()) csv.Text("").Text("").Text("");
      csv.EndRow();
    }
    for (const v1::RoutingPolicy::Run& run : row.runs()) {
      AddRunSpan(run, step, csv.Text(row.node()));
      csv.Text(run.next_node()).Text(run.edge_id());
      if (clock.has_value()) {
        csv.Text(clock->WithStepsLeft(run.last_step()).time());
        csv.Text(clock->WithStepsLeft(run.first_step()).time());
        csv.Text(run.wait() ? clock->WithStepsLeft(run.first_step() - 1).time()
                            : "");
      }
      csv.EndRow();
    }
  }
  return std::move(csv).Take();
}

std::string LikeliestRouteCsv(const v1::SavedAnswer& answer) {
  const v1::Route& route = answer.summary().routing().likeliest_route();
  CsvWriter csv = {"position", "source",        "target",        "edge_id",
                   "wait",     "expected_time", "expected_clock"};
  const std::string* source = &route.origin();
  for (int position = 0; const v1::Route::Leg& leg : route.legs()) {
    csv.Number(++position).Text(*source).Text(leg.target()).Text(leg.id());
    csv.Rounded(leg.wait()).Rounded(leg.expected_time());
    csv.Text(leg.expected_arrival().time()).EndRow();
    source = &leg.target();
  }
  return std::move(csv).Take();
}

std::string DiversionsCsv(const v1::SavedAnswer& answer) {
  CsvWriter csv = {"position",  "node",    "least_left",  "left_below",
                   "next_node", "edge_id", "probability", "advice"};
  for (const v1::Route::Diversion& diversion :
       answer.summary().routing().likeliest_route().diversions()) {
    const v1::RoutingSummary::Choice& edge = diversion.edge();
    csv.Number(diversion.leg() + 1).Text(edge.source());
    AddOptionalNumber(diversion.has_min_time_left(), diversion.min_time_left(),
                      csv);
    AddOptionalNumber(diversion.has_time_left_below(),
                      diversion.time_left_below(), csv);
    csv.Text(edge.target()).Text(edge.id()).Number(diversion.probability());
    csv.Text(diversion.advice()).EndRow();
  }
  return std::move(csv).Take();
}

std::string DepartureChancesCsv(const v1::SavedAnswer& answer) {
  const v1::Routing& trip = answer.request().routing();
  const std::optional<TripClock> clock = TripClock::Of(answer.summary());
  if (!clock.has_value() || trip.has_expected_cost()) return "";
  CsvWriter csv = {"departure", "day", "left", "chance"};
  for (int index = answer.values().rows_size() - 1; index >= 0; --index) {
    const v1::ValueTable::Row& row = answer.values().rows(index);
    if (row.node() != trip.origin()) continue;
    for (int i = row.values_size() - 1; i >= 0; --i) {
      const int steps = row.first_step() + i;
      const v1::ClockTime departure = clock->WithStepsLeft(steps);
      csv.Text(departure.time()).Number(departure.day());
      csv.Rounded(steps * answer.summary().grid().step());
      csv.Number(row.values(i)).EndRow();
    }
  }
  return std::move(csv).Take();
}

std::string ScenarioChancesCsv(const v1::SavedAnswer& answer) {
  CsvWriter csv = {"scenario", "chance"};
  for (const auto& result : answer.summary().routing().scenarios()) {
    csv.Text(result.name()).Number(result.on_time_probability()).EndRow();
  }
  return std::move(csv).Take();
}

}  // namespace punctual::cli
