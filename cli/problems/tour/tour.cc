#include <algorithm>
#include <utility>

#include "cli/report/lanes.h"
#include "cli/report/problem_views.h"

namespace punctual::cli::page {
namespace {

// With the return of a closed tour.
std::vector<std::string> StopsOf(const v1::SavedAnswer& answer) {
  const auto& order = answer.summary().tour().order();
  const std::string& end = answer.request().tour().end();
  std::vector<std::string> stops(order.begin(), order.end());
  if (stops.size() > 1 && (end.empty() || end == order[0])) {
    stops.push_back(order[0]);
  }
  return stops;
}

Lanes LegChart(const v1::SolveRequest& request,
               const std::vector<std::string>& stops) {
  const v1::Tour& tour = request.tour();
  absl::flat_hash_map<std::string, int> indexes;
  for (const std::string& node : NodesOf(request)) {
    indexes.try_emplace(node, static_cast<int>(indexes.size()));
  }
  absl::flat_hash_map<std::pair<int, int>, double> lengths;
  const auto offer = [&](int from, int to, double length) {
    double& least = lengths.try_emplace({from, to}, length).first->second;
    least = std::min(least, length);
  };
  for (const v1::Tour::Edge& edge : tour.edges()) {
    const int source = indexes[edge.source()];
    const int target = indexes[edge.target()];
    offer(source, target, edge.length());
    if (tour.symmetric()) offer(target, source, edge.length());
  }
  Lane legs;
  for (size_t stop = 1; stop < stops.size(); ++stop) {
    const int from = indexes[stops[stop - 1]];
    const int to = indexes[stops[stop]];
    Append(stops[stop - 1] + " → " + stops[stop],
           tour.matrix().empty() ? lengths[{from, to}]
                                 : tour.matrix(from).lengths(to),
           legs);
  }
  return Cascade({"Legs", "Length so far"}, legs);
}

}  // namespace

void DrawTour(const v1::SavedAnswer& answer, const Positions& positions,
              View& view) {
  const std::vector<std::string> stops = StopsOf(answer);
  view.lanes = Collapsed(LegChart(answer.request(), stops));
  if (positions.empty() || stops.empty()) return;
  MapMaker maker(positions);
  // A dense graph would hide the tour.
  const auto& edges = answer.request().tour().edges();
  if (edges.size() <= 4 * std::ssize(stops)) maker.AddLinks(edges);
  maker.map.title = "Tour";
  maker.map.ends = maker.Places({stops.front(), stops.back()});
  view.routes.push_back({0, "", maker.Places(stops)});
  view.map = std::move(maker.map);
}

std::vector<std::string> NodesOf(const v1::SolveRequest& request) {
  const v1::Tour& tour = request.tour();
  std::vector<std::string> nodes(tour.nodes().begin(), tour.nodes().end());
  if (!nodes.empty()) return nodes;
  for (int node = 1; node <= tour.matrix_size(); ++node) {
    nodes.push_back(std::to_string(node));
  }
  for (const auto& edge : tour.edges()) {
    nodes.insert(nodes.end(), {edge.source(), edge.target()});
  }
  for (const auto& edge : request.routing().edges()) {
    nodes.insert(nodes.end(), {edge.source(), edge.target()});
  }
  return nodes;
}

}  // namespace punctual::cli::page
