#include "cli/problems/routing/trip_view.h"

#include <algorithm>
#include <optional>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "cli/output/lines.h"
#include "cli/problems/routing/trip_policy.h"
#include "cli/problems/routing/trip_tables.h"
#include "cli/report/table_view.h"
#include "core/distribution/grid.h"
#include "server/engine/clock.h"

namespace punctual::cli::page {
namespace {

std::string Heading(const v1::Routing::Edge& edge) {
  return EdgeLabel(edge.target(), edge.id());
}

// Whether each edge has one distribution, and so one mean time.
bool HasOneDurationPerEdge(const v1::Routing& routing) {
  return routing.periods().empty() && routing.scenarios().empty();
}

// The clock of the answer's tables, if the trip has one. Their steps are
// counted from the departure, so the last may end before the deadline.
std::optional<Clock> ClockOf(const v1::SavedAnswer& answer) {
  const v1::RoutingSummary& trip = answer.summary().routing();
  const Grid grid = {answer.summary().grid().step()};
  const absl::StatusOr<Steps> steps =
      HorizonSteps("deadline", trip.deadline(), grid);
  if (!trip.has_departure() || !trip.has_arrival() || !steps.ok()) {
    return std::nullopt;
  }
  const double unit = server::SecondsPerUnit(trip.unit());
  return Clock{
      server::DecodeClockTime(trip.departure()) + *steps * grid.step * unit,
      unit};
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

// The request for the same trip, with the deadline that was given or found. Its
// clock times stay, and so the deadline keeps its own.
v1::SolveRequest TripProblem(const v1::SavedAnswer& answer,
                             const SideCalls& calls) {
  v1::SolveRequest request = calls.problem();
  if (request.routing().has_probability()) {
    request.mutable_routing()->set_deadline(
        answer.summary().routing().deadline());
  }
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

// Finds the fixed paths for the trip's deadline, unless the answer has them.
std::optional<v1::SavedAnswer> SolveForFixedPaths(const v1::SavedAnswer& answer,
                                                  SideCalls& calls) {
  if (answer.request().routing().has_expected_cost() ||
      answer.summary().routing().has_best_fixed_path()) {
    return std::nullopt;
  }
  v1::SolveRequest request = TripProblem(answer, calls);
  request.mutable_routing()->set_fixed_paths(true);
  return calls.Solve(std::move(request));
}

bool EverWaits(const v1::RoutingPolicy& policy) {
  return std::ranges::any_of(policy.rows(), [](const auto& row) {
    return std::ranges::any_of(row.runs(), &v1::RoutingPolicy::Run::wait);
  });
}

// The server refuses periods and scenarios that change no edge's duration.
void DropUnusedConditions(v1::Routing& routing) {
  bool uses_periods = false;
  bool uses_scenarios = std::ranges::any_of(routing.scenarios(),
                                            &v1::Routing::Scenario::has_factor);
  for (const v1::Routing::Edge& edge : routing.edges()) {
    uses_periods |= !edge.sample_periods().empty();
    uses_scenarios |= !edge.sample_scenarios().empty();
    for (const auto& conditional : edge.conditional_durations()) {
      uses_periods |= !conditional.period().empty();
      uses_scenarios |= !conditional.scenario().empty();
    }
  }
  if (!uses_periods) routing.clear_periods();
  if (!uses_scenarios) routing.clear_scenarios();
}

// On a network that consists only of the path there is nothing to decide but
// when to wait, so one solve gives the path's value for every time left. A
// fixed path never waits, so the curve's name says if this one does.
void AddPathCurve(const v1::SavedAnswer& answer, const Edges& path,
                  std::string name, SideCalls& calls, Curve& curve) {
  const v1::Routing& routing = answer.request().routing();
  if (path.empty() ||
      routing.edges(path.back()).target() != routing.destination()) {
    return;
  }
  v1::SolveRequest request = TripProblem(answer, calls);
  request.mutable_options()->mutable_tables()->clear_policy();
  request.mutable_routing()->clear_edges();
  for (const int edge : path) {
    *request.mutable_routing()->add_edges() = routing.edges(edge);
  }
  DropUnusedConditions(*request.mutable_routing());
  if (const auto solved = calls.Solve(std::move(request))) {
    std::vector<Point> points = ValuePoints(*solved, routing.origin());
    if (points.empty()) return;
    if (EverWaits(solved->plan().routing_policy())) name += ", with waiting";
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

Curve TripCurve(const v1::SavedAnswer& answer, std::vector<Point> points) {
  const v1::Routing& routing = answer.request().routing();
  Curve curve = routing.has_expected_cost()
                    ? EmptyCurve(answer.request(), "Time left")
                    : Curve{"Time left", "Chance on time", /*is_chance=*/true};
  curve.clock = ClockOf(answer);
  if (curve.clock.has_value()) {
    curve.x_label = "Departure";
    curve.y_label += " by departure time, to arrive by " +
                     ShowClockTime(answer.summary().routing().arrival());
  }
  const bool has_scenarios = !routing.scenarios().empty();
  if (has_scenarios) {
    curve.caption =
        "Chances are over all scenarios. The policy was chosen for the whole "
        "time of this trip; with less time, another may do better.";
  }
  curve.series.push_back(
      {has_scenarios ? "This policy" : "Adaptive policy", std::move(points)});
  return curve;
}

// A run holds from its first step up to the step after its last. On a clock it
// holds from the time of its last step until that of the step before its first,
// which is when a wait ends.
Block RunBand(const v1::SavedAnswer& answer, const v1::RoutingPolicy::Run& run,
              bool is_on_clock) {
  const double step = answer.summary().grid().step();
  const int shift = is_on_clock ? 1 : 0;
  return {run.wait() ? "Wait"
                     : Heading(answer.request().routing().edges(run.edge())),
          std::max(run.first_step() - shift, 0) * step,
          (run.last_step() + 1 - shift) * step,
          run.wait() ? Tone::kIdle : Tone::kPlain};
}

// Draws the decisions at the first of `nodes`, and at those where the decision
// depends on the time left.
Lanes TripBands(const v1::SavedAnswer& answer, const TripPolicy& policy,
                const std::vector<std::string>& nodes) {
  Lanes bands = {"Where to go next", "Time left on reaching the node"};
  bands.clock = ClockOf(answer);
  if (bands.clock.has_value()) bands.x_label = "Time of reaching the node";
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
      if (!run->has_edge() && !run->wait()) continue;
      AddBand(RunBand(answer, *run, bands.clock.has_value()),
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

std::vector<std::string> LikeliestNodes(const v1::SavedAnswer& answer) {
  std::vector<std::string> nodes = {answer.request().routing().origin()};
  for (const auto& leg : answer.summary().routing().likeliest_route().legs()) {
    nodes.push_back(leg.target());
  }
  return nodes;
}

// The nodes of the likeliest route, followed by those of the paths, starting
// with the path for the most time left. Other nodes are included if there are
// no paths, and in a small network.
std::vector<std::string> NodesOfInterest(const v1::SavedAnswer& answer,
                                         const v1::RoutingPolicy& policy,
                                         const PathsByTime& paths) {
  const v1::Routing& routing = answer.request().routing();
  std::vector<std::string> nodes = LikeliestNodes(answer);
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

Map TripMap(const v1::SavedAnswer& answer, const Positions& positions,
            const Edges& fixed, const PathsByTime& paths,
            std::vector<Route>& routes) {
  const v1::Routing& routing = answer.request().routing();
  const v1::Route& likeliest = answer.summary().routing().likeliest_route();
  MapMaker maker(positions);
  maker.AddLinks(routing.edges());
  maker.map.ends = maker.Places({routing.origin(), routing.destination()});
  maker.map.fixed_path = maker.Places(NodesAlong(routing, fixed));
  maker.map.likeliest_route = maker.Places(LikeliestNodes(answer));
  for (const v1::Route::Diversion& diversion : likeliest.diversions()) {
    const std::vector<int> ends =
        maker.Places({diversion.edge().source(), diversion.edge().target()});
    if (ends.size() == 2) {
      maker.map.diversions.insert(maker.map.diversions.end(),
                                  {ends[0], ends[1]});
    }
  }
  for (size_t index = 0; index < paths.size(); ++index) {
    routes[index].places =
        maker.Places(NodesAlong(routing, paths[index].second));
  }
  maker.map.title =
      paths.empty() && likeliest.legs().empty() ? "Network" : "Route";
  if (!paths.empty()) {
    maker.map.caption =
        "Move the slider to leave later. It shows the route that the policy "
        "follows if each edge takes its mean time.";
  } else if (!likeliest.legs().empty()) {
    maker.map.caption = "The slider does not change this route.";
  }
  return std::move(maker.map);
}

}  // namespace

void DrawTrip(const v1::SavedAnswer& answer, const Positions& positions,
              SideCalls& calls, View& view) {
  const v1::Routing& routing = answer.request().routing();
  const v1::RoutingSummary& trip = answer.summary().routing();
  const bool has_mean_times = HasOneDurationPerEdge(routing);
  std::optional<v1::SavedAnswer> wider;
  std::optional<v1::SavedAnswer> with_paths;
  if (trip.has_first_edge() && trip.has_deadline() &&
      (answer.summary().termination() == v1::TERMINATION_OPTIMAL ||
       answer.summary().limit() == v1::LIMIT_METHOD)) {
    // With scenarios another solve may choose another policy, so only its fixed
    // paths may be shown.
    if (has_mean_times) {
      wider = SolveForAllNodes(answer, calls);
    } else {
      with_paths = SolveForFixedPaths(answer, calls);
    }
  }
  const v1::SavedAnswer& tables = wider.has_value() ? *wider : answer;
  TripPolicy policy(answer, tables.plan().routing_policy());
  Edges fixed;
  PathsByTime paths;
  std::vector<Point> points = ValuePoints(tables, routing.origin());
  if (!points.empty()) {
    view.curve = TripCurve(answer, std::move(points));
    const v1::RoutingSummary& searched =
        trip.has_best_fixed_path()
            ? trip
            : (with_paths.has_value() ? *with_paths : tables)
                  .summary()
                  .routing();
    const auto& quickest = searched.least_expected_time_path().edges();
    fixed =
        AddFixedPaths(answer, searched.best_fixed_path(),
                      has_mean_times ? policy.FollowLate()
                                     : Edges(quickest.begin(), quickest.end()),
                      calls, *view.curve);
    if (wider.has_value()) paths = PathsOver(*view.curve, policy);
  }
  view.lanes =
      TripBands(answer, policy,
                NodesOfInterest(answer, tables.plan().routing_policy(), paths));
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
    view.map = TripMap(answer, positions, fixed, paths, view.routes);
  }
  view.tables = TripTables(routing, trip);
}

}  // namespace punctual::cli::page
