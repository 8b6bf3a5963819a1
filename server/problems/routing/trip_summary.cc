#include "server/problems/routing/trip_summary.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.h"
#include "core/routing/routing.h"
#include "server/engine/clock.h"
#include "server/engine/summary.h"
#include "server/problems/routing/route.h"

namespace punctual::server {
namespace {

// The room for the lists of a RoutingSummary. The rest of 4 MiB is for the
// diversions, the warnings and the fields of a fixed size.
constexpr size_t kMaxTripBytes = (4 << 20) - (128 << 10);

size_t RoomLeftIn(const v1::RoutingSummary& out) {
  return kMaxTripBytes - std::min(kMaxTripBytes, out.ByteSizeLong());
}

// Returns the clock that starts at the departure, if the request has a clock
// time and the deadline is known.
std::optional<UnitClock> DepartureClock(const RoutingRequest& request,
                                        const v1::RoutingSummary& out) {
  if (!request.clock.has_value() || !out.has_deadline()) return std::nullopt;
  return request.clock->FromDeparture(out.deadline());
}

// Sets the clock time that was given, and the other if the deadline is known.
void SetClockTimes(const RoutingRequest& request, v1::RoutingSummary& out) {
  if (!request.clock.has_value()) return;
  const UnitClock given = {request.unit, request.clock->seconds};
  const bool departs =
      request.clock->anchor == routing::TimeOfDay::Anchor::kDeparture;
  out.set_unit(request.unit);
  if (auto time = given.After(departs ? 0 : -out.deadline());
      time.has_value() && (departs || out.has_deadline())) {
    *out.mutable_departure() = *std::move(time);
  }
  if (auto time = given.After(departs ? out.deadline() : 0);
      time.has_value() && (!departs || out.has_deadline())) {
    *out.mutable_arrival() = *std::move(time);
  }
}

// Adds the times needed and the latest departures.
void AddQuantiles(const RoutingRequest& request,
                  const routing::Solution& solution, v1::RoutingSummary& out) {
  const double step = request.problem.grid.step;
  const bool period_changes = solution.periods_met.size() > 1;
  const std::optional<UnitClock> clock = DepartureClock(request, out);
  for (const double probability : {0.5, 0.9, 0.95, 0.99}) {
    const std::optional<Steps> steps =
        routing::StepsNeeded(solution.values[request.problem.origins[0]],
                             probability, solution.deadline);
    if (!steps.has_value()) return;
    if (!period_changes) {
      v1::RoutingSummary::TimeNeeded& needed = *out.add_times_needed();
      needed.set_probability(probability);
      needed.set_time(*steps * step);
    }
    if (!clock.has_value()) continue;
    // Across periods, the chances hold only for departures that are whole steps
    // after the first. The deadline need not be.
    const double delay = period_changes ? (solution.deadline - *steps) * step
                                        : out.deadline() - *steps * step;
    if (auto departure = clock->After(std::max(delay, 0.0))) {
      v1::RoutingSummary::LatestDeparture& latest =
          *out.add_latest_departures();
      latest.set_probability(probability);
      *latest.mutable_departure() = *std::move(departure);
    }
  }
}

void SetFirstDecision(const RoutingRequest& request,
                      const routing::Solution& solution,
                      v1::RoutingSummary& out) {
  const routing::NodePolicy& policy =
      solution.policy[request.problem.origins[0]];
  Steps left = solution.deadline;
  while (policy.EdgeFor(left) == routing::kWait) --left;
  if (left < solution.deadline) {
    out.set_first_wait((solution.deadline - left) * request.problem.grid.step);
  }
  if (const int edge = policy.EdgeFor(left); edge != routing::kNoEdge) {
    *out.mutable_first_edge() = EncodeChoice(request, edge);
  }
}

void AddScenarioResults(const RoutingRequest& request,
                        const routing::Solution& solution, bool has_route,
                        v1::RoutingSummary& out) {
  if (has_route && solution.scenario_chances.empty()) return;
  for (int i = 0; i < request.scenarios.size(); ++i) {
    v1::RoutingSummary::ScenarioResult& result = *out.add_scenarios();
    result.set_name(request.scenarios[i]);
    result.set_on_time_probability(has_route ? solution.scenario_chances[i]
                                             : 0);
  }
}

void EncodePath(const RoutingRequest& request, const routing::FixedPath& path,
                size_t max_bytes, v1::RoutingSummary::FixedPath& out) {
  constexpr int kMaxListed = 4096;
  // An edge's index, and the tag and the length of its target's name.
  constexpr size_t kBytesPerListedEdge = 8;
  out.set_value(path.chance);
  out.set_edge_count(static_cast<int>(path.edges.size()));
  out.add_nodes(request.nodes[request.problem.origins[0]]);
  size_t bytes = 0;
  for (const int edge : path.edges) {
    const std::string& target =
        request.nodes[request.problem.edges[edge].target];
    bytes += kBytesPerListedEdge + target.size();
    if (out.edges_size() == kMaxListed || bytes > max_bytes) break;
    out.add_edges(edge);
    out.add_nodes(target);
  }
}

void DescribeFixedPaths(const RoutingRequest& request,
                        const routing::Solution& solution,
                        v1::Summary& summary) {
  v1::RoutingSummary& out = *summary.mutable_routing();
  // The likeliest route needs a share too. Only the names of thousands of
  // scenarios leave a path less room than its longest list takes.
  const size_t max_bytes = RoomLeftIn(out) / 3;
  if (solution.least_expected_time_path.has_value()) {
    EncodePath(request, *solution.least_expected_time_path, max_bytes,
               *out.mutable_least_expected_time_path());
  }
  if (!solution.best_fixed_path.has_value()) {
    if (request.problem.fixed_paths && out.has_first_edge()) {
      AddWarning(v1::Warning::CODE_CUT_SHORT,
                 "the time limit came before the fixed paths", summary);
    }
    return;
  }
  v1::RoutingSummary::FixedPath& best = *out.mutable_best_fixed_path();
  EncodePath(request, solution.best_fixed_path->path, max_bytes, best);
  const auto [termination, limit] =
      EncodeTermination(solution.best_fixed_path->termination);
  best.set_bound(solution.best_fixed_path->bound);
  best.set_termination(termination);
  best.set_limit(limit);
}

}  // namespace

void DescribeRoutingRequest(const v1::Routing& message,
                            const RoutingRequest& request,
                            v1::Summary& summary) {
  summary.set_method(v1::Routing::Method_Name(
      message.method() == v1::Routing::METHOD_UNSPECIFIED
          ? v1::Routing::METHOD_HYBRID
          : message.method()));
  v1::RoutingSummary& out = *summary.mutable_routing();
  if (!message.has_probability()) out.set_deadline(request.problem.deadline);
  out.set_node_count(request.problem.node_count);
  out.set_edge_count(message.edges_size());
  SetClockTimes(request, out);
}

void DescribeTrip(const RoutingRequest& request,
                  const routing::Solution& solution, v1::Summary& summary) {
  const routing::Problem& problem = request.problem;
  const int origin = problem.origins[0];
  v1::RoutingSummary& out = *summary.mutable_routing();
  if (problem.probability.has_value() && solution.value.has_value()) {
    out.set_deadline(*solution.value);
    SetClockTimes(request, out);
  }
  if (!problem.penalties.has_value() && out.has_deadline()) {
    out.set_on_time_probability(solution.values[origin](solution.deadline));
    if (solution.termination != Termination::kTimeLimit) {
      AddQuantiles(request, solution, out);
    }
  }
  SetFirstDecision(request, solution, out);
  const bool has_route = origin == problem.destination ||
                         solution.policy[origin].late_edge != routing::kNoEdge;
  if (!has_route) {
    AddWarning(v1::Warning::CODE_NO_ROUTE,
               "no route leads from " + Quote(request.nodes[origin]) + " to " +
                   Quote(request.nodes[problem.destination]) +
                   " (edges are one-way)",
               summary);
  }
  AddScenarioResults(request, solution, has_route, out);
  DescribeFixedPaths(request, solution, summary);
  if (solution.likeliest_route.has_value() && origin != problem.destination) {
    *out.mutable_likeliest_route() =
        EncodeRoute(request, *solution.likeliest_route, out.deadline(),
                    DepartureClock(request, out), RoomLeftIn(out));
  }
}

}  // namespace punctual::server
