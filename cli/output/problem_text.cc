#include "cli/output/problem_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "cli/output/scheduling_text.h"
#include "cli/output/schemes_text.h"
#include "cli/output/sets_text.h"
#include "core/base/errors.h"
#include "server/codec/summary.h"

namespace punctual::cli {
namespace {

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
  if (trip.has_probability()) return {"Least time", false, false};
  if (trip.has_expected_cost()) return {"Expected cost", false, false};
  return {"Chance on time", true};
}

Objective DescribeKnapsack(const v1::StochasticKnapsack& problem,
                           Lines& lines) {
  const char* mode = "with repeats";
  if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_IN_ORDER) {
    mode = "once each, in order";
  }
  if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER) {
    mode = "once each, in any order";
  }
  lines.Add("Knapsack",
            fmt::format("capacity {}; {}, {}", FormatNumber(problem.capacity()),
                        Counted(problem.items_size(), "item"), mode));
  return {"Expected value"};
}

Objective DescribeCover(const v1::StochasticCover& problem, Lines& lines) {
  lines.Add("Cover", fmt::format("demand {}; {}, with repeats",
                                 FormatNumber(problem.demand()),
                                 Counted(problem.items_size(), "item")));
  return {"Expected cost", false, false};
}

Objective DescribeTarget(const v1::TargetKnapsack& problem, Lines& lines) {
  const std::string items =
      fmt::format("{}, {}", Counted(problem.items_size(), "item"),
                  problem.mode() == v1::TargetKnapsack::MODE_ONCE_IN_ORDER
                      ? "once each, in order"
                      : "with repeats");
  if (problem.has_demand()) {
    lines.Add("Cover", fmt::format("demand {}, budget {}; {}",
                                   FormatNumber(problem.demand()),
                                   FormatNumber(problem.budget()), items));
    return {"Chance in budget", true};
  }
  lines.Add("Knapsack", fmt::format("capacity {}, target {}; {}",
                                    FormatNumber(problem.capacity()),
                                    FormatNumber(problem.target()), items));
  return {"Chance of target", true};
}

// Where parallel edges leave a doubt, a node is followed by the edge that leads
// to it.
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

void DescribeRoute(const v1::Routing& trip, const v1::RoutingSummary& answer,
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

void DescribeFirstItems(const v1::Summary& summary,
                        const v1::ItemSummary& answer, bool arrivals,
                        Lines& lines) {
  const char* none =
      summary.limit() == v1::LIMIT_TIME ? "not yet known" : "none";
  lines.Add(arrivals ? "Accept at first" : "First item",
            answer.first_items().empty()
                ? none
                : ShowList(answer.first_items(), ", else "));
  if (!answer.order().empty()) {
    lines.Add("Order", fmt::format("{}", fmt::join(answer.order(), ", ")));
  }
}

}  // namespace

Objective DescribeProblem(const v1::SolveRequest& request, Lines& lines) {
  switch (request.problem_case()) {
    case v1::SolveRequest::kRouting:
      return DescribeTrip(request.routing(), lines);
    case v1::SolveRequest::kStochasticKnapsack:
      return DescribeKnapsack(request.stochastic_knapsack(), lines);
    case v1::SolveRequest::kStochasticCover:
      return DescribeCover(request.stochastic_cover(), lines);
    case v1::SolveRequest::kTargetKnapsack:
      return DescribeTarget(request.target_knapsack(), lines);
    case v1::SolveRequest::kSequencing:
      return DescribeProblem(request.sequencing(), lines);
    case v1::SolveRequest::kLineBalancing:
      return DescribeProblem(request.line_balancing(), lines);
    case v1::SolveRequest::kBinPacking:
      return DescribeProblem(request.bin_packing(), lines);
    case v1::SolveRequest::kLinearArrangement:
      return DescribeProblem(request.linear_arrangement(), lines);
    case v1::SolveRequest::kTour:
      return DescribeProblem(request.tour(), lines);
    case v1::SolveRequest::kKnapsack:
      return DescribeProblem(request.knapsack(), lines);
    case v1::SolveRequest::kJobSelection:
      return DescribeProblem(request.job_selection(), lines);
    case v1::SolveRequest::kParallelMachines:
      return DescribeProblem(request.parallel_machines(), lines);
    case v1::SolveRequest::kUncertainDeadline:
      return DescribeProblem(request.uncertain_deadline(), lines);
    case v1::SolveRequest::kStochasticScheduling:
      return DescribeProblem(request.stochastic_scheduling(), lines);
    case v1::SolveRequest::PROBLEM_NOT_SET:
      break;
  }
  return {"Value"};
}

void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                  Lines& lines) {
  const auto arrives = [](const v1::StochasticKnapsack::Item& item) {
    return item.arrival_case() != 0;
  };
  switch (summary.answer_case()) {
    case v1::Summary::kRouting:
      return DescribeRoute(request.routing(), summary.routing(), lines);
    case v1::Summary::kStochasticKnapsack:
      return DescribeFirstItems(
          summary, summary.stochastic_knapsack(),
          std::ranges::any_of(request.stochastic_knapsack().items(), arrives),
          lines);
    case v1::Summary::kStochasticCover:
      return DescribeFirstItems(summary, summary.stochastic_cover(),
                                /*arrivals=*/false, lines);
    case v1::Summary::kTargetKnapsack:
      return DescribeFirstItems(summary, summary.target_knapsack(),
                                /*arrivals=*/false, lines);
    case v1::Summary::kSequencing:
      return DescribePlan(request.sequencing(), summary.sequencing(), lines);
    case v1::Summary::kLineBalancing:
      return DescribePlan(summary.line_balancing(), lines);
    case v1::Summary::kBinPacking:
      return DescribePlan(summary.bin_packing(), lines);
    case v1::Summary::kLinearArrangement:
      return DescribePlan(summary.linear_arrangement(), lines);
    case v1::Summary::kTour:
      return DescribePlan(request.tour(), summary.tour(), lines);
    case v1::Summary::kKnapsack:
      return DescribePlan(summary.knapsack(), lines);
    case v1::Summary::kJobSelection:
      return DescribePlan(summary.job_selection(), lines);
    case v1::Summary::kParallelMachines:
      return DescribePlan(summary.parallel_machines(), lines);
    case v1::Summary::kUncertainDeadline:
      return DescribePlan(summary.uncertain_deadline(), lines);
    case v1::Summary::kStochasticScheduling:
      return DescribePlan(summary.stochastic_scheduling(), lines);
    case v1::Summary::ANSWER_NOT_SET:
      return;
  }
}

}  // namespace punctual::cli
