#include "cli/problems/routing/routing_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/base/errors.h"
#include "server/engine/clock.h"
#include "server/engine/summary.h"

namespace punctual::cli {
namespace {

// Lists a path's nodes. Where there are parallel edges, a node is followed by
// the edge that leads to it.
std::string ShowPath(const v1::Routing& trip,
                     const v1::RoutingSummary::FixedPath& path) {
  std::map<std::pair<std::string_view, std::string_view>, int> counts;
  for (const v1::Routing::Edge& edge : trip.edges()) {
    ++counts[{edge.source(), edge.target()}];
  }
  auto stops = path.nodes();
  for (int stop = 1; stop < stops.size() && stop <= path.edges_size(); ++stop) {
    const int index = path.edges(stop - 1);
    if (index < 0 || index >= trip.edges_size()) continue;
    const v1::Routing::Edge& edge = trip.edges(index);
    if (counts[{edge.source(), edge.target()}] == 1) continue;
    stops[stop] +=
        " (" + (edge.id().empty() ? Indexed("edges", index) : edge.id()) + ")";
  }
  return ShowList(stops, " -> ");
}

void DescribeFixedPaths(const v1::Routing& trip,
                        const v1::RoutingSummary& answer, Lines& lines) {
  const auto add = [&](std::string_view label,
                       const v1::RoutingSummary::FixedPath& path) {
    lines.Add(label, ShowChance(path.value()) + " by " + ShowPath(trip, path));
  };
  if (answer.has_least_expected_time_path()) {
    add("Least mean time", answer.least_expected_time_path());
  }
  if (!answer.has_best_fixed_path()) return;
  const v1::RoutingSummary::FixedPath& best = answer.best_fixed_path();
  add("Best fixed path", best);
  const auto points = [&](double fixed) {
    return 100 * std::max(answer.on_time_probability() - fixed, 0.0);
  };
  lines.Add("Adapting gains",
            best.termination() == v1::TERMINATION_OPTIMAL
                ? fmt::format("{:.2f} percentage points", points(best.value()))
                : fmt::format(
                      "{:.2f} to {:.2f} percentage points; {} ended the search",
                      points(best.bound()), points(best.value()),
                      server::LimitInWords(best.limit())));
}

// Returns text such as "within 50, leaving at 16:40".
std::string GoalInWords(const v1::Routing& trip) {
  std::vector<std::string> parts;
  if (trip.has_probability()) {
    parts.push_back("with a chance of " + FormatNumber(trip.probability()));
  } else if (trip.has_deadline() || trip.depart().empty() ||
             trip.arrive_by().empty()) {
    parts.push_back("within " +
                    server::TimeInWords(trip.deadline(), trip.unit()));
  }
  if (!trip.depart().empty()) parts.push_back("leaving at " + trip.depart());
  if (!trip.arrive_by().empty()) {
    parts.push_back("arriving by " + trip.arrive_by());
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

// Shows a time that has passed since the departure: on the clock if the trip
// has one, rounded to a multiple of `seconds`, and otherwise as an amount.
std::string ShowElapsed(const v1::RoutingSummary& answer, double time,
                        double seconds) {
  const server::UnitClock clock = {answer.unit(),
                                   server::DecodeClockTime(answer.departure())};
  const std::optional<v1::ClockTime> then = server::EncodeClockTime(
      std::round(clock.SecondsAfter(time) / seconds) * seconds);
  if (answer.has_departure() && then.has_value()) return ShowClockTime(*then);
  return time < 1000 ? fmt::format("{:.3g}", time)
                     : fmt::format("{:.0f}", time);
}

// Shows whichever clock time the user did not give.
void DescribeClockTimes(const v1::Routing& trip,
                        const v1::RoutingSummary& answer, Lines& lines) {
  if (trip.depart().empty() && answer.has_departure()) {
    lines.Add("Leave at", ShowClockTime(answer.departure()));
  }
  if (trip.arrive_by().empty() && answer.has_arrival()) {
    lines.Add("Arrive by", ShowClockTime(answer.arrival()));
  }
}

void DescribeLatestDepartures(const v1::RoutingSummary& answer, Lines& lines) {
  std::vector<std::string> times;
  for (const auto& latest : answer.latest_departures()) {
    times.push_back(fmt::format("{} for {:g}%",
                                ShowClockTime(latest.departure()),
                                100 * latest.probability()));
  }
  if (!times.empty()) {
    lines.Add("Latest departure", fmt::format("{}", fmt::join(times, ", ")));
  }
}

void DescribeLikeliestRoute(const v1::RoutingSummary& answer, Lines& lines) {
  const v1::Route& route = answer.likeliest_route();
  if (route.legs().empty()) return;
  // Expected times are shown to the minute, unless legs are shorter than that.
  const double mean_leg_seconds = route.legs().rbegin()->expected_time() *
                                  server::SecondsPerUnit(answer.unit()) /
                                  route.legs_size();
  const double precision = mean_leg_seconds < 60 ? 1 : 60;
  google::protobuf::RepeatedPtrField<std::string> stops;
  stops.Add(std::string(route.origin()));
  double elapsed = 0;
  for (const v1::Route::Leg& leg : route.legs()) {
    const std::string after_wait =
        ShowElapsed(answer, elapsed + leg.wait(), precision);
    if (after_wait != ShowElapsed(answer, elapsed, precision)) {
      *stops.rbegin() += ", wait until " + after_wait;
    }
    elapsed = leg.expected_time();
    stops.Add(fmt::format("{}{} at {}", leg.target(),
                          leg.id().empty() ? "" : " (" + leg.id() + ")",
                          ShowElapsed(answer, elapsed, precision)));
  }
  std::string text = ShowList(stops, " -> ");
  if (route.incomplete()) text += " -> ...";
  if (route.has_probability() && route.probability() < 0.9995) {
    text += "; " + ShowBriefChance(route.probability()) + " of trips";
  }
  lines.Add("Likeliest route", text);
  for (const v1::Route::Diversion& diversion : route.diversions()) {
    lines.Add("Diversion",
              fmt::format("{}; {} of trips", diversion.advice(),
                          ShowBriefChance(diversion.probability())));
  }
}

std::string ScenariosInWords(const v1::RoutingSummary& answer) {
  using Result = v1::RoutingSummary::ScenarioResult;
  constexpr int kMaxListed = 6;
  const auto& results = answer.scenarios();
  if (results.size() <= kMaxListed) {
    std::vector<std::string> all;
    for (const Result& result : results) {
      all.push_back(ShowBriefChance(result.on_time_probability()) + " in " +
                    result.name());
    }
    return fmt::format("{}", fmt::join(all, ", "));
  }
  const auto count = [&](double chance) {
    return std::ranges::count(results, chance, &Result::on_time_probability);
  };
  if (count(0) + count(1) == results.size()) {
    return fmt::format("on time in {} of {}", count(1), results.size());
  }
  const auto [worst, best] =
      std::ranges::minmax_element(results, {}, &Result::on_time_probability);
  return fmt::format(
      "from {} in {} to {} in {}",
      ShowBriefChance(worst->on_time_probability()), worst->name(),
      ShowBriefChance(best->on_time_probability()), best->name());
}

void DescribeScenarios(const v1::Routing& trip, const v1::Summary& summary,
                       Lines& lines) {
  if (summary.routing().scenarios().empty()) return;
  lines.Add("By scenario", ScenariosInWords(summary.routing()));
  if (summary.limit() != v1::LIMIT_METHOD || !summary.has_value() ||
      !summary.has_bound()) {
    return;
  }
  const double gap = std::abs(summary.bound() - summary.value());
  lines.Add(
      "Gap",
      fmt::format("another policy may {}, but the bound is for a "
                  "traveller who knows the scenario in advance",
                  trip.has_probability()
                      ? "save up to " + server::TimeInWords(gap, trip.unit())
                      : fmt::format("gain up to {:.2f} percentage points",
                                    std::ceil(1e4 * gap - 1e-8) / 100)));
}

}  // namespace

std::string ShowBriefChance(double chance) {
  if (chance > 0 && chance < 0.0005) return "under 0.1%";
  if (chance < 1 - 1e-12 && chance >= 0.9995) return "over 99.9%";
  return fmt::format("{:g}%", std::round(1000 * chance) / 10);
}

Objective DescribeTrip(const v1::Routing& trip, Lines& lines) {
  lines.Add("Trip",
            fmt::format("{} to {} {}",
                        trip.all_origins() ? "every node" : trip.origin(),
                        trip.destination(), GoalInWords(trip)));
  absl::flat_hash_set<std::string_view, std::hash<std::string_view>> nodes;
  for (const v1::Routing::Edge& edge : trip.edges()) {
    nodes.insert(edge.source());
    nodes.insert(edge.target());
  }
  std::string network =
      Counted(nodes.size(), "node") + ", " + Counted(trip.edges_size(), "edge");
  if (!trip.periods().empty()) {
    network += ", " + Counted(trip.periods_size(), "period");
  }
  if (!trip.scenarios().empty()) {
    network += ", " + Counted(trip.scenarios_size(), "scenario");
  }
  lines.Add("Network", network);
  if (trip.has_probability()) return Minimise("Least time");
  if (trip.has_expected_cost()) return Minimise("Expected cost");
  return MaximiseChance("Chance on time");
}

void DescribeTripPlan(const v1::Routing& trip, const v1::Summary& summary,
                      Lines& lines) {
  const v1::RoutingSummary& answer = summary.routing();
  DescribeClockTimes(trip, answer, lines);
  if (trip.has_probability() && answer.has_on_time_probability()) {
    lines.Add("Chance on time", ShowChance(answer.on_time_probability()));
  }
  if (answer.has_first_wait()) {
    lines.Add("Wait first",
              "until " + ShowElapsed(answer, answer.first_wait(), 1));
  }
  if (answer.has_first_edge()) {
    const auto& edge = answer.first_edge();
    lines.Add("First edge",
              fmt::format("{} -> {}{}", edge.source(), edge.target(),
                          edge.id().empty() ? "" : " (" + edge.id() + ")"));
  }
  std::vector<std::string> times;
  for (const auto& needed : answer.times_needed()) {
    times.push_back(fmt::format("{} for {:g}%", ShowAmount(needed.time()),
                                100 * needed.probability()));
  }
  if (!times.empty()) {
    lines.Add("Time needed", fmt::format("{}", fmt::join(times, ", ")));
  }
  DescribeLatestDepartures(answer, lines);
  DescribeLikeliestRoute(answer, lines);
  DescribeFixedPaths(trip, answer, lines);
  DescribeScenarios(trip, summary, lines);
}

}  // namespace punctual::cli
