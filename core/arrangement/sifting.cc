#include "core/arrangement/sifting.h"

#include <cmath>

#include "core/arrangement/work_costs.h"

namespace punctual::arrangement {

Sifting::Sifting(const Graph& graph, const sets::Precedence& precedence,
                 WorkLimit& work_limit)
    : LocalSearch(precedence, work_limit),
      graph_(graph),
      imbalances_(graph.size()),
      weights_(graph.size()) {}

void Sifting::Descend(std::vector<int>& order,
                      std::span<const int> /*touched*/) {
  const int size = graph_.size();
  if (!work_limit().Spend(kEffortPerEdgeWeighed * graph_.edge_count())) return;
  sets::Set left(precedence().everything().size());
  double tolerance = 0;
  for (const int node : order) {
    imbalances_[node] = graph_.Prepend({}, left, node).resource;
    sets::Insert(left, node);
    tolerance += 1e-12 * graph_.degree(node);
  }
  for (int from = 0, unimproved = 0;
       unimproved < size && work_limit().Spend(kEffortPerPositionTried * size);
       from = (from + 1) % size, ++unimproved) {
    const int node = order[from];
    for (const auto& [other, weight] : graph_.neighbours(node))
      weights_[other] = weight;
    Place best = {tolerance, from};
    ScanPositions(order, from, 1, best);
    ScanPositions(order, from, -1, best);
    const int step = best.position > from ? 1 : -1;
    for (int at = from; at != best.position; at += step, unimproved = 0) {
      const int other = order[at + step];
      imbalances_[node] -= 2 * step * weights_[other];
      imbalances_[other] += 2 * step * weights_[other];
    }
    Move(order, from, best.position);
    for (const auto& [other, weight] : graph_.neighbours(node))
      weights_[other] = 0;
  }
}

// When two neighbours in the row change places, each comes a step nearer to all
// on its new side, and their own edge stays as long.
void Sifting::ScanPositions(const std::vector<int>& order, int from, int step,
                            Place& best) const {
  const int node = order[from];
  const sets::SetView barriers =
      (step > 0 ? precedence().successors() : precedence().predecessors())
          .All(node);
  double imbalance = step * imbalances_[node];
  double gain = 0;
  for (int to = from + step; to >= 0 && to < graph_.size(); to += step) {
    const int other = order[to];
    if (sets::Contains(barriers, other)) return;
    imbalance -= 2 * weights_[other];
    gain += imbalance - step * imbalances_[other];
    if (gain > best.gain) best = {gain, to};
  }
}

}  // namespace punctual::arrangement
