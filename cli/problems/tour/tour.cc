// The command line's module for the travelling salesman problem.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/instance_text.h"
#include "cli/problems/tour/tsplib.h"
#include "cli/report/lanes.h"

namespace punctual::cli {
namespace {

// The names of the nodes, possibly with repeats. Those of a matrix are in the
// order of its rows.
std::vector<std::string> TourNodes(const v1::Tour& tour) {
  std::vector<std::string> nodes(tour.nodes().begin(), tour.nodes().end());
  if (!nodes.empty()) return nodes;
  for (int node = 1; node <= tour.matrix_size(); ++node) {
    nodes.push_back(std::to_string(node));
  }
  for (const auto& edge : tour.edges()) {
    nodes.insert(nodes.end(), {edge.source(), edge.target()});
  }

  return nodes;
}

// The nodes in the order of the visits. A closed tour ends with its first node.
std::vector<std::string> StopsOf(const v1::SavedAnswer& answer) {
  const auto& order = answer.summary().tour().order();
  const std::string& end = answer.request().tour().end();
  std::vector<std::string> stops(order.begin(), order.end());
  if (stops.size() > 1 && (end.empty() || end == order[0])) {
    stops.push_back(order[0]);
  }
  return stops;
}

page::Lanes LegChart(const v1::SolveRequest& request,
                     const std::vector<std::string>& stops) {
  const v1::Tour& tour = request.tour();
  absl::flat_hash_map<std::string, int> indexes;
  for (const std::string& node : TourNodes(tour)) {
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
  page::Lane legs;
  for (size_t stop = 1; stop < stops.size(); ++stop) {
    const int from = indexes[stops[stop - 1]];
    const int to = indexes[stops[stop]];
    page::Append(stops[stop - 1] + " → " + stops[stop],
                 tour.matrix().empty() ? lengths[{from, to}]
                                       : tour.matrix(from).lengths(to),
                 legs);
  }
  return page::Cascade({"Legs", "Length so far"}, legs);
}

class TourCli final : public ProblemModule {
 public:
  TourCli() : ProblemModule(v1::SolveRequest::kTour) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Find the shortest tour of all nodes (the travelling salesman "
            "problem).",
        .list = "edges",
        .quantity = {NumericColumn(
            "length",
            {"distance", "duration", "travel_time", "time", "cost", "weight"})},
        .flags = {
            {"symmetric", "Let each edge be used in both directions."},
            {"start",
             "Start at this node. The default is the table's first node."},
            {"end", "End at this node. The default is to return to the start."},
            kMethodFlag}};
  }

  std::vector<RequestFormat> FileFormats() const override {
    return {ProblemFormat("tsplib", {".tsp", ".atsp", ".sop"}, ParseTsplib,
                          &v1::SolveRequest::mutable_tour)};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::Tour& problem = request.tour();
    lines.Add("Tour", (problem.matrix().empty()
                           ? ShowGraph(problem)
                           : Counted(problem.matrix_size(), "node")) +
                          AndPrecedences(problem.precedences_size()));
    return Minimise("Length");
  }

  void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                    Lines& lines) const override {
    auto stops = summary.tour().order();
    if (stops.size() > 1 && *stops.rbegin() != request.tour().end()) {
      *stops.Add() = stops[0];
    }
    lines.Add("Order", ShowAll(stops, " -> "));
  }

  void DescribeOutcome(const v1::SolveRequest& request,
                       const v1::Summary& summary,
                       Lines& lines) const override {
    if (summary.termination() == v1::TERMINATION_FEASIBLE &&
        !summary.has_value()) {
      lines.Add("Order", "none was found");
    } else {
      ProblemModule::DescribeOutcome(request, summary, lines);
    }
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return OrderCsv(summary.tour().order());
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    return SetValuesCsv(answer.sets(), /*has_position=*/true);
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    return SetPolicyCsv(answer.sets(), /*has_position=*/true);
  }

  std::optional<std::vector<std::string>> MapNodes(
      const v1::SolveRequest& request) const override {
    return TourNodes(request.tour());
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    const std::vector<std::string> stops = StopsOf(answer);
    view.lanes = page::Collapsed(LegChart(answer.request(), stops));
    if (sources.positions.empty() || stops.empty()) return;
    page::MapMaker maker(sources.positions);
    // A dense graph would hide the tour.
    const auto& edges = answer.request().tour().edges();
    if (edges.size() <= 4 * std::ssize(stops)) maker.AddLinks(edges);
    maker.map.title = "Tour";
    maker.map.ends = maker.Places({stops.front(), stops.back()});
    view.routes.push_back({0, "", maker.Places(stops)});
    view.map = std::move(maker.map);
  }
};

}  // namespace

const ProblemModule& TourModule() {
  static const TourCli kModule;
  return kModule;
}

}  // namespace punctual::cli
