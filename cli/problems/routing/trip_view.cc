#include "cli/problems/routing/trip_view.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "cli/output/lines.h"
#include "cli/problems/routing/trip_policy.h"
#include "cli/report/table_view.h"

namespace punctual::cli::page {
namespace {

std::string Heading(const v1::Routing::Edge& edge) {
  return edge.id().empty() ? edge.target()
                           : edge.target() + " (" + edge.id() + ")";
}

std::vector<std::string> NodesAlong(const v1::Routing& routing,
                                    const Edges& path) {
  std::vector<std::string> nodes = {routing.origin()};
  for (const int edge : path) nodes.push_back(routing.edges(edge).target());
  return nodes;
}

std::string ShowRouteNodes(const v1::Routing& routing, const Edges& path) {
  google::protobuf::RepeatedPtrField<std::string> names;
  *names.Add() = routing.origin();
  for (const int edge : path) *names.Add() = Heading(routing.edges(edge));
  return ShowList(names, " → ");
}

// The request for the same trip, with the deadline that was given or found.
v1::SolveRequest TripProblem(const v1::SavedAnswer& answer,
                             const SideCalls& calls) {
  v1::SolveRequest request = calls.problem();
  request.mutable_routing()->set_deadline(
      answer.summary().routing().deadline());
  request.mutable_routing()->set_fixed_paths(false);
  return request;
}

// The answer's policy covers only what its own trip can reach. A trip that
// starts with less time may go elsewhere.
std::optional<v1::SavedAnswer> SolveForAllNodes(const v1::SavedAnswer& answer,
                                                SideCalls& calls) {
  v1::SolveRequest request = TripProblem(answer, calls);
  request.mutable_options()->mutable_tables()->set_policy(
      v1::TableOptions::SCOPE_ALL);
  request.mutable_routing()->set_fixed_paths(
      !request.routing().has_expected_cost() &&
      !answer.summary().routing().has_best_fixed_path());
  return calls.Solve(std::move(request));
}

// On a network that consists only of the path there is nothing to decide, so
// one solve gives the path's value for every time left.
void AddPathCurve(const v1::SavedAnswer& answer, const Edges& path,
                  std::string name, SideCalls& calls, Curve& curve) {
  const v1::Routing& routing = answer.request().routing();
  if (path.empty() ||
      routing.edges(path.back()).target() != routing.destination()) {
    return;
  }
  v1::SolveRequest request = TripProblem(answer, calls);
  request.mutable_routing()->clear_edges();
  for (const int edge : path) {
    *request.mutable_routing()->add_edges() = routing.edges(edge);
  }
  if (const auto solved = calls.Solve(std::move(request))) {
    std::vector<Point> points = ValuePoints(*solved, routing.origin());
    if (points.empty()) return;
    curve.series.push_back({std::move(name), std::move(points)});
  }
}

// Adds curves for the best fixed path and the least-expected-time path. Returns
// the former if there is one, and otherwise the latter.
Edges AddFixedPaths(const v1::SavedAnswer& answer,
                    const v1::RoutingSummary::FixedPath& found,
                    const Edges& least_mean, SideCalls& calls, Curve& curve) {
  const Edges best(found.edges().begin(), found.edges().end());
  AddPathCurve(answer, best,
               found.termination() == v1::TERMINATION_OPTIMAL
                   ? "Best fixed path for the deadline"
                   : "Best fixed path that was found",
               calls, curve);
  if (least_mean != best) {
    AddPathCurve(answer, least_mean, "Path of least mean time", calls, curve);
  }
  return best.empty() ? least_mean : best;
}

// Draws the decisions at the first of `nodes`, and at those where the decision
// depends on the time left.
Lanes TripBands(const v1::SavedAnswer& answer, const TripPolicy& policy,
                const std::vector<std::string>& nodes) {
  const double step = answer.summary().grid().step();
  Lanes bands = {"Where to go next", "Time left on reaching the node"};
  bands.follows_slider = true;
  absl::flat_hash_set<std::string> seen;
  size_t count = 0;
  for (const std::string& name : nodes) {
    const TripPolicy::AtNode* node = policy.Find(name);
    if (node == nullptr || node->runs.empty() || !seen.insert(name).second ||
        (count > 0 && node->runs.size() == 1)) {
      continue;
    }
    if (++count > kMaxBands) continue;
    Lane& lane = bands.lanes.emplace_back(Lane{name});
    for (const v1::RoutingPolicy::Run* run : node->runs) {
      if (!run->has_edge()) continue;
      AddBand({Heading(answer.request().routing().edges(run->edge())),
               run->first_step() * step, (run->last_step() + 1) * step},
              answer.summary().routing().deadline(), lane);
    }
  }
  bands.caption = ShownOf(kMaxBands, count, "nodes") +
                  "Nodes with the same choice for any time left are left out.";
  return bands;
}

// The time left and the path, for each position of the slider at which the path
// changes.
using PathsByTime = std::vector<std::pair<double, Edges>>;

PathsByTime PathsOver(const Curve& curve, TripPolicy& policy) {
  PathsByTime paths;
  for (const auto& [time, value] : curve.series[0].points) {
    Edges path = policy.Follow(time);
    if (paths.empty() || path != paths.back().second) {
      paths.emplace_back(time, std::move(path));
    }
  }
  return paths;
}

// The origin, followed by the nodes of the paths, starting with the path for
// the most time left. Other nodes are included only in a small network.
std::vector<std::string> NodesOfInterest(const v1::Routing& routing,
                                         const v1::RoutingPolicy& policy,
                                         const PathsByTime& paths) {
  std::vector<std::string> nodes = {routing.origin()};
  for (const auto& [time, path] : std::views::reverse(paths)) {
    for (const int edge : path) {
      nodes.push_back(routing.edges(edge).target());
    }
  }
  if (paths.empty() || std::cmp_less_equal(policy.rows_size(), kMaxBands)) {
    for (const auto& row : policy.rows()) nodes.push_back(row.node());
  }
  return nodes;
}

std::vector<Point> StopsAlong(const v1::Routing& routing, const Edges& path,
                              const Lanes& bands, TripPolicy& policy) {
  std::vector<Point> stops;
  double elapsed = 0;
  for (const int edge : path) {
    const auto lane = std::ranges::find(
        bands.lanes, routing.edges(edge).source(), &Lane::label);
    if (lane != bands.lanes.end()) {
      stops.push_back(
          {static_cast<double>(lane - bands.lanes.begin()), elapsed});
    }
    elapsed += policy.MeanTime(edge);
  }
  return stops;
}

Map TripMap(const v1::Routing& routing, const Positions& positions,
            const Edges& fixed, const PathsByTime& paths,
            std::vector<Route>& routes) {
  MapMaker maker(positions);
  maker.AddLinks(routing.edges());
  maker.map.ends = maker.Places({routing.origin(), routing.destination()});
  maker.map.fixed_path = maker.Places(NodesAlong(routing, fixed));
  for (size_t index = 0; index < paths.size(); ++index) {
    routes[index].places =
        maker.Places(NodesAlong(routing, paths[index].second));
  }
  maker.map.title = paths.empty() ? "Network" : "Route";
  if (!paths.empty()) {
    maker.map.caption =
        "The route that the policy follows if each edge takes its mean time. "
        "Move the slider to leave later.";
  }
  return std::move(maker.map);
}

}  // namespace

void DrawTrip(const v1::SavedAnswer& answer, const Positions& positions,
              SideCalls& calls, View& view) {
  const v1::Routing& routing = answer.request().routing();
  const v1::RoutingSummary& trip = answer.summary().routing();
  std::optional<v1::SavedAnswer> wider;
  if (trip.has_first_edge() && trip.has_deadline() &&
      answer.summary().termination() == v1::TERMINATION_OPTIMAL) {
    wider = SolveForAllNodes(answer, calls);
  }
  const v1::SavedAnswer& tables = wider.has_value() ? *wider : answer;
  TripPolicy policy(answer, tables.plan().routing_policy());
  Edges fixed;
  PathsByTime paths;
  std::vector<Point> points = ValuePoints(tables, routing.origin());
  if (!points.empty()) {
    view.curve = routing.has_expected_cost()
                     ? EmptyCurve(answer.request(), "Time left")
                     : Curve{"Time left", "Chance on time", /*is_chance=*/true};
    view.curve->series.push_back({"Adaptive policy", std::move(points)});
    const v1::RoutingSummary& searched =
        trip.has_best_fixed_path() ? trip : tables.summary().routing();
    fixed = AddFixedPaths(answer, searched.best_fixed_path(),
                          policy.FollowLate(), calls, *view.curve);
    if (wider.has_value()) paths = PathsOver(*view.curve, policy);
  }
  view.lanes = TripBands(
      answer, policy,
      NodesOfInterest(routing, tables.plan().routing_policy(), paths));
  for (const auto& [time, path] : paths) {
    view.routes.push_back({time,
                           ShowRouteNodes(routing, path),
                           {},
                           StopsAlong(routing, path, *view.lanes, policy)});
  }
  if (!paths.empty()) {
    view.lanes->caption += " The dots are the trip at mean times.";
  }
  if (!positions.empty()) {
    view.map = TripMap(routing, positions, fixed, paths, view.routes);
  }
}

}  // namespace punctual::cli::page
