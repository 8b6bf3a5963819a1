#include "tests/oracles/routing.h"

#include <algorithm>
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

}  // namespace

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
    if (edge == routing::kNoEdge || problem.edges[edge].source != node)
      return false;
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
