// Builds back-tests from logs of observations.

#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "core/routing/backtest/backtest.h"

namespace punctual::testing {

struct Observed {
  int day = 0;
  double duration = 0;
  int period = routing::kAny;
};

// An edge with its observations by day, and pooled as the server pools them.
inline routing::Edge LoggedEdge(int source, int target,
                                const std::vector<Observed>& log) {
  std::map<std::pair<int, int>, Samples> cases;
  Samples all;
  for (const auto& [day, duration, period] : log) {
    all.values.push_back(duration);
    cases[{day, period}].values.push_back(duration);
    if (period != routing::kAny) {
      cases[{routing::kAny, period}].values.push_back(duration);
    }
  }
  routing::Edge edge = {source, target, {all}};
  for (const auto& [key, samples] : cases) {
    edge.conditional_durations.push_back({key.first, key.second, {samples}});
  }
  return edge;
}

// An edge with one observation on each day.
inline routing::Edge DailyEdge(int source, int target,
                               const std::vector<double>& durations) {
  std::vector<Observed> log;
  log.reserve(durations.size());
  for (const double duration : durations) {
    log.push_back({static_cast<int>(log.size()), duration});
  }
  return LoggedEdge(source, target, log);
}

// One trip from node 0 to the last node, leaving out one day at a time.
inline routing::BacktestProblem BacktestOver(std::vector<routing::Edge> edges,
                                             int days, double probability) {
  routing::BacktestProblem problem;
  routing::Problem& network = problem.network;
  for (const routing::Edge& edge : edges) {
    network.node_count =
        std::max({network.node_count, edge.source + 1, edge.target + 1});
  }
  problem.pooling.assign(edges.size(), routing::Pooling::kObservations);
  network.edges = std::move(edges);
  network.scenarios.assign(days, {1.0 / days});
  network.scenarios_are_sample = true;
  problem.probabilities = {probability};
  problem.trips = {{0, network.node_count - 1}};
  problem.folds = days;
  return problem;
}

}  // namespace punctual::testing
