#include "core/arrangement/graph.h"

#include <algorithm>
#include <utility>

namespace punctual::arrangement {

Graph::Graph(const Problem& problem)
    : neighbours_(problem.node_count), degrees_(problem.node_count) {
  std::vector<double> weights;
  weights.reserve(problem.edges.size());
  for (const Edge& edge : problem.edges) weights.push_back(edge.weight);
  unit_ = MakeWholeIfExact(weights);
  for (size_t i = 0; i < weights.size(); ++i) {
    const Edge& edge = problem.edges[i];
    if (edge.source == edge.target || weights[i] == 0) continue;
    neighbours_[edge.source].push_back({edge.target, weights[i]});
    neighbours_[edge.target].push_back({edge.source, weights[i]});
  }
  std::vector<double> sums(size());
  for (int node = 0; node < size(); ++node) {
    std::vector<Neighbour>& list = neighbours_[node];
    for (const auto& [other, weight] : list) sums[other] += weight;
    for (auto& [other, weight] : list)
      degrees_[node] += weight = std::exchange(sums[other], 0);
    std::erase_if(
        list, [](const Neighbour& neighbour) { return neighbour.weight == 0; });
    std::ranges::stable_sort(list, std::greater(), &Neighbour::weight);
    edge_count_ += std::ssize(list);
  }
  edge_count_ /= 2;
}

sets::Label Graph::Prepend(const sets::State& state, sets::SetView set,
                           int node) const {
  double cut = state.resource;
  for (const auto& [other, weight] : neighbours_[node]) {
    cut += sets::Contains(set, other) ? -weight : weight;
  }
  return {state.value + cut, cut};
}

}  // namespace punctual::arrangement
