#include "cli/problems/routing/routing_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/base/errors.h"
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

}  // namespace

Objective DescribeTrip(const v1::Routing& trip, Lines& lines) {
  lines.Add(
      "Trip",
      fmt::format("{} to {} {}",
                  trip.all_origins() ? "every node" : trip.origin(),
                  trip.destination(),
                  trip.has_probability()
                      ? "with a chance of " + FormatNumber(trip.probability())
                      : "within " + FormatNumber(trip.deadline())));
  absl::flat_hash_set<std::string_view, std::hash<std::string_view>> nodes;
  for (const v1::Routing::Edge& edge : trip.edges()) {
    nodes.insert(edge.source());
    nodes.insert(edge.target());
  }
  lines.Add("Network", Counted(nodes.size(), "node") + ", " +
                           Counted(trip.edges_size(), "edge"));
  if (trip.has_probability()) return Minimise("Least time");
  if (trip.has_expected_cost()) return Minimise("Expected cost");
  return MaximiseChance("Chance on time");
}

void DescribeTripPlan(const v1::Routing& trip, const v1::RoutingSummary& answer,
                      Lines& lines) {
  if (trip.has_probability() && answer.has_on_time_probability()) {
    lines.Add("Chance on time", ShowChance(answer.on_time_probability()));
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
  DescribeFixedPaths(trip, answer, lines);
}

}  // namespace punctual::cli
