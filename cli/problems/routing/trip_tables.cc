#include "cli/problems/routing/trip_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "cli/output/lines.h"
#include "cli/problems/routing/routing_text.h"
#include "cli/readers/text/numbers.h"
#include "core/base/errors.h"
#include "server/engine/clock.h"

namespace punctual::cli::page {
namespace {

// An expected time is an average, so three digits or whole units are enough.
std::string ShowExpectedTime(double time, v1::TimeUnit unit) {
  const std::string digits =
      time >= 100 ? fmt::format("{:.0f}", time) : fmt::format("{:.3g}", time);
  return server::TimeInWords(ParseNumber(digits).value_or(time), unit);
}

std::string LegsCaption(const v1::Route& route) {
  std::string caption =
      route.has_probability()
          ? "The chance of taking just this route is " +
                ShowBriefChance(route.probability()) +
                ". The times are averages, not promises."
          : "A limit was reached, so this is the route on which every edge "
            "takes its mean time.";
  if (route.incomplete()) caption += " It stops short of the destination.";
  return caption;
}

Table LegsTable(const v1::RoutingSummary& trip) {
  const v1::Route& route = trip.likeliest_route();
  const bool waits = std::ranges::any_of(
      route.legs(), [](const v1::Route::Leg& leg) { return leg.wait() > 0; });
  Table table = {"legs",
                 "Likeliest route",
                 {"Node", "Expected time so far"},
                 LegsCaption(route)};
  if (trip.has_departure()) table.headings.emplace_back("Expected there at");
  if (waits) table.headings.emplace_back("Expected wait there");
  const auto add = [&](std::string node, double time, const v1::ClockTime& at) {
    std::vector<std::string> row = {std::move(node),
                                    ShowExpectedTime(time, trip.unit())};
    if (trip.has_departure()) row.push_back(ShowClockTime(at));
    // The wait at a node belongs to the leg that leaves it.
    const auto next = static_cast<int>(table.rows.size());
    const double wait = next < route.legs_size() ? route.legs(next).wait() : 0;
    if (waits)
      row.push_back(wait > 0 ? ShowExpectedTime(wait, trip.unit()) : "");
    table.rows.push_back(std::move(row));
  };
  add(route.origin(), 0, trip.departure());
  for (const v1::Route::Leg& leg : route.legs()) {
    add(EdgeLabel(leg.target(), leg.id()), leg.expected_time(),
        leg.expected_arrival());
  }
  return table;
}

Table DiversionsTable(const v1::Route& route) {
  Table table = {"diversions",
                 "Where to leave that route",
                 {"Rule", "Chance"},
                 "The chance is that of following the route so far, and "
                 "leaving it in this way."};
  for (const v1::Route::Diversion& diversion : route.diversions()) {
    table.rows.push_back(
        {diversion.advice(), ShowBriefChance(diversion.probability())});
  }
  return table;
}

Table ScenariosTable(const v1::Routing& routing,
                     const v1::RoutingSummary& trip) {
  const bool is_sample = !routing.scenarios(0).has_probability();
  Table table = {"scenarios",
                 "Results by scenario",
                 {"Scenario", "Chance on time"},
                 is_sample ? "The worst come first. The scenarios are equally "
                             "likely, and the policy was chosen on them."
                           : "The worst come first."};
  if (!is_sample) table.headings.emplace_back("Probability of the scenario");
  std::vector<int> order(trip.scenarios_size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int index) {
    return trip.scenarios(index).on_time_probability();
  });
  for (const int index : order) {
    const v1::RoutingSummary::ScenarioResult& result = trip.scenarios(index);
    table.rows.push_back(
        {result.name(), ShowBriefChance(result.on_time_probability())});
    if (!is_sample) {
      table.rows.back().push_back(
          FormatNumber(routing.scenarios(index).probability()));
    }
  }
  return table;
}

}  // namespace

std::string EdgeLabel(const std::string& target, const std::string& id) {
  return id.empty() ? target : target + " (" + id + ")";
}

std::vector<Table> TripTables(const v1::Routing& routing,
                              const v1::RoutingSummary& trip) {
  std::vector<Table> tables;
  if (trip.has_likeliest_route()) tables.push_back(LegsTable(trip));
  if (!trip.likeliest_route().diversions().empty()) {
    tables.push_back(DiversionsTable(trip.likeliest_route()));
  }
  if (!trip.scenarios().empty() &&
      trip.scenarios_size() == routing.scenarios_size()) {
    tables.push_back(ScenariosTable(routing, trip));
  }
  return tables;
}

}  // namespace punctual::cli::page
