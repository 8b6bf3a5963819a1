#include "tests/oracles/routing.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "tests/oracles/convolution.h"
#include "tests/oracles/grid_law.h"

namespace punctual::oracles {
namespace {

std::vector<std::vector<double>> LawsOf(const routing::Problem& problem) {
  std::vector<std::vector<double>> laws;
  laws.reserve(problem.edges.size());
  for (const routing::Edge& edge : problem.edges) {
    laws.push_back(GridLaw(edge.duration, problem.grid,
                           HorizonOf(problem.deadline, problem.grid)));
  }
  return laws;
}

// Within a step, values rise from 0 until they stop: the least fixed point.
ValueGrid Iterate(const routing::Problem& problem,
                  const std::function<bool(int edge, int left)>& allowed) {
  const int horizon = HorizonOf(problem.deadline, problem.grid);
  const auto laws = LawsOf(problem);
  ValueGrid values(problem.node_count, std::vector<double>(horizon + 1));
  for (int left = 0; left <= horizon; ++left) {
    std::map<int, double> later;  // By edge, through durations above 0.
    for (int index = 0; const routing::Edge& edge : problem.edges) {
      if (allowed(index, left)) {
        later[index] = ConvolveAt(laws[index], values[edge.target], left);
      }
      ++index;
    }
    values[problem.destination][left] = 1;
    for (bool rising = true; std::exchange(rising, false);) {
      for (const auto& [index, chance] : later) {
        const routing::Edge& edge = problem.edges[index];
        const double total =
            chance + laws[index][0] * values[edge.target][left];
        if (edge.source != problem.destination &&
            total > values[edge.source][left] + 1e-16) {
          values[edge.source][left] = total;
          rising = true;
        }
      }
    }
  }
  return values;
}

// Whether the given edges lead from a node only round cycles through it that
// take no time.
bool IsTrapped(const routing::Problem& problem,
               const std::vector<std::vector<double>>& laws,
               const std::map<int, double>& edges, int node) {
  std::set<int> ahead = {node};
  std::set<int> behind = {node};
  for (int round = 0; round < problem.node_count; ++round) {
    for (const auto& [index, unused] : edges) {
      const routing::Edge& edge = problem.edges[index];
      if (behind.contains(edge.target)) behind.insert(edge.source);
      if (!ahead.contains(edge.source)) continue;
      if (laws[index][0] < 1 - 1e-12) return false;
      ahead.insert(edge.target);
    }
  }
  return std::ranges::includes(behind, ahead);
}

// Within a step, costs fall from far above until they stop: the greatest fixed
// point, which belongs to a policy that leaves every zero-time cycle.
ValueGrid IterateCosts(const routing::Problem& problem,
                       const std::function<bool(int edge, int left)>& allowed) {
  const int horizon = HorizonOf(problem.deadline, problem.grid);
  const auto laws = LawsOf(problem);
  const double late = problem.penalties->late;
  ValueGrid costs(problem.node_count, std::vector<double>(horizon + 1));
  for (int left = 0; left <= horizon; ++left) {
    const double elapsed = (horizon - left) * problem.grid.step;
    std::map<int, double> later;  // By edge, all but the duration of 0.
    for (int index = 0; index < std::ssize(problem.edges); ++index) {
      const routing::Edge& edge = problem.edges[index];
      if (edge.source == problem.destination || !allowed(index, left)) continue;
      const double in_time = std::accumulate(
          laws[index].begin(), laws[index].begin() + left + 1, 0.0);
      later[index] = ValueAt(edge.cost, elapsed) + late * (1 - in_time) +
                     ConvolveAt(laws[index], costs[edge.target], left);
    }
    for (std::vector<double>& row : costs) row[left] = late;
    costs[problem.destination][left] =
        ValueAt(problem.penalties->arrival, elapsed);
    std::erase_if(later, [&, all = later](const auto& entry) {
      return IsTrapped(problem, laws, all, problem.edges[entry.first].source);
    });
    for (const auto& [index, unused] : later) {
      costs[problem.edges[index].source][left] = 1e9;
    }
    for (bool falling = true; std::exchange(falling, false);) {
      for (const auto& [index, cost] : later) {
        const routing::Edge& edge = problem.edges[index];
        const double total = cost + laws[index][0] * costs[edge.target][left];
        if (total < costs[edge.source][left] - 1e-13) {
          costs[edge.source][left] = total;
          falling = true;
        }
      }
    }
  }
  return costs;
}

// An edge at one step, with the outcomes that take no time set apart.
struct EdgeAtStep {
  int target = 0;
  double instant = 0;
  double lasting = 0;
  double cost = 0;  // Its own, and what follows the lasting outcomes.
};

EdgeAtStep AtStep(const routing::Problem& problem, const routing::Edge& edge,
                  const ValueGrid& costs, int left) {
  EdgeAtStep at = {.target = edge.target,
                   .cost = ValueAt(edge.cost, problem.deadline - left)};
  const auto& [values, chances] = std::get<Discrete>(edge.duration.law);
  for (size_t i = 0; i < values.size(); ++i) {
    const auto steps = static_cast<int>(values[i]);
    (steps == 0 ? at.instant : at.lasting) += chances[i];
    if (steps == 0) continue;
    at.cost += chances[i] * (steps > left ? problem.penalties->late
                                          : costs[edge.target][left - steps]);
  }
  return at;
}

// Of taking `taken[node]` at each node, from `start`. Infinite if that never
// ends. `arrival` is the cost at the destination.
double CostOfTaking(const std::map<int, EdgeAtStep>& taken, int start,
                    double arrival) {
  std::vector<int> path;
  int node = start;
  for (; taken.contains(node) && std::ranges::count(path, node) == 0;
       node = taken.at(node).target) {
    path.push_back(node);
  }
  const auto loop = std::ranges::find(path, node);
  double cost = arrival;
  if (loop != path.end()) {
    double reaching = 1;
    double leaving = 0;
    cost = 0;
    for (auto at = loop; at != path.end(); ++at) {
      cost += reaching * taken.at(*at).cost;
      leaving += reaching * taken.at(*at).lasting;
      reaching *= taken.at(*at).instant;
    }
    if (leaving == 0) return HUGE_VAL;
    cost /= leaving;
  }
  for (auto at = std::make_reverse_iterator(loop); at != path.rend(); ++at) {
    cost = taken.at(*at).cost + taken.at(*at).instant * cost;
  }
  return cost;
}

// Tries each edge of `node` with every combination for the later nodes.
void TryEdgesFrom(int node, const routing::Problem& problem, int left,
                  std::map<int, EdgeAtStep>& taken, ValueGrid& costs) {
  if (node == problem.destination) ++node;
  if (node == problem.node_count) {
    for (const auto& [start, unused] : taken) {
      costs[start][left] = std::min(
          costs[start][left],
          CostOfTaking(taken, start, costs[problem.destination][left]));
    }
    return;
  }
  for (const routing::Edge& edge : problem.edges) {
    if (edge.source != node) continue;
    taken[node] = AtStep(problem, edge, costs, left);
    TryEdgesFrom(node + 1, problem, left, taken, costs);
  }
}

double BestExtension(const routing::Problem& problem, std::vector<int>& path,
                     std::set<int>& visited, int node) {
  if (node == problem.destination) return ChanceOfPath(problem, path);
  double best = 0;
  if (!visited.insert(node).second) return best;
  for (int index = 0; index < std::ssize(problem.edges); ++index) {
    if (problem.edges[index].source != node) continue;
    path.push_back(index);
    best = std::max(best, BestExtension(problem, path, visited,
                                        problem.edges[index].target));
    path.pop_back();
  }
  visited.erase(node);
  return best;
}

}  // namespace

ValueGrid LeastCosts(const routing::Problem& problem) {
  return IterateCosts(problem, [](int, int) { return true; });
}

ValueGrid CostsFollowing(const routing::Problem& problem,
                         const Chooser& choose) {
  return IterateCosts(problem, [&](int edge, int left) {
    return choose(problem.edges[edge].source, left) == edge;
  });
}

ValueGrid CostsByEnumeration(const routing::Problem& problem) {
  const int horizon = HorizonOf(problem.deadline, problem.grid);
  ValueGrid costs(problem.node_count, std::vector(horizon + 1, HUGE_VAL));
  std::map<int, EdgeAtStep> taken;
  for (int left = 0; left <= horizon; ++left) {
    costs[problem.destination][left] =
        ValueAt(problem.penalties->arrival, horizon - left);
    TryEdgesFrom(0, problem, left, taken, costs);
  }
  return costs;
}

double ChanceOfPath(const routing::Problem& problem,
                    const std::vector<int>& edges) {
  const int horizon = HorizonOf(problem.deadline, problem.grid);
  std::vector<double> within(horizon + 1, 1);
  for (const int edge : edges) {
    const auto law =
        GridLaw(problem.edges[edge].duration, problem.grid, horizon);
    for (int left = horizon; left >= 0; --left) {
      within[left] = ConvolveAt(law, within, left);
    }
  }
  return within[horizon];
}

double BestChanceOfAPath(const routing::Problem& problem) {
  std::vector<int> path;
  std::set<int> visited;
  return BestExtension(problem, path, visited, problem.origins[0]);
}

ValueGrid BestChances(const routing::Problem& problem) {
  return Iterate(problem, [](int, int) { return true; });
}

ValueGrid ChancesFollowing(const routing::Problem& problem,
                           const Chooser& choose) {
  return Iterate(problem, [&](int edge, int left) {
    return choose(problem.edges[edge].source, left) == edge;
  });
}

// In a finite chain, that holds if the destination can be reached from every
// state that can be.
bool AlwaysArrives(const routing::Problem& problem, int origin,
                   const Chooser& choose) {
  using State = std::pair<int, int>;
  constexpr double kPossible = 1e-13;
  const auto laws = LawsOf(problem);
  std::map<State, std::vector<State>> before;
  std::vector<State> open = {
      {origin, HorizonOf(problem.deadline, problem.grid)}};
  std::vector<State> arriving;
  before[open[0]] = {};
  while (!open.empty()) {
    const State state = open.back();
    const auto [node, left] = state;
    open.pop_back();
    if (node == problem.destination) {
      arriving.push_back(state);
      continue;
    }
    const int edge = choose(node, left);
    if (edge == routing::kNoEdge || problem.edges[edge].source != node) {
      return false;
    }
    double rest = 1;
    for (int steps = 0; steps <= left + 1; ++steps) {
      const double mass = steps <= left ? laws[edge][steps] : rest;
      rest -= mass;
      if (mass < kPossible) continue;
      const State next(problem.edges[edge].target, left - steps);
      if (!before.contains(next)) open.push_back(next);
      before[next].push_back(state);
    }
  }
  std::set<State> safe(arriving.begin(), arriving.end());
  while (!arriving.empty()) {
    const State state = arriving.back();
    arriving.pop_back();
    for (const State& earlier : before[state]) {
      if (safe.insert(earlier).second) arriving.push_back(earlier);
    }
  }
  return safe.size() == before.size();
}

}  // namespace punctual::oracles
