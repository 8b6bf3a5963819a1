#include "core/arrangement/sifting.h"

#include <cmath>

namespace punctual::arrangement {

Sifting::Sifting(const Graph& graph, const sets::Precedence& precedence,
                 WorkLimit& work_limit)
    : LocalSearch(precedence, work_limit),
      graph_(graph),
      pulls_(graph.size()),
      weights_(graph.size()) {}

void Sifting::Descend(std::vector<int>& order,
                      std::span<const int> /*touched*/) {
  const int size = graph_.size();
  if (!work_limit().Spend(10 * graph_.edge_count())) return;
  sets::Set left(precedence().everything().size());
  double noise = 0;
  for (const int node : order) {
    pulls_[node] = graph_.Prepend({}, left, node).resource;
    sets::Insert(left, node);
    noise += 1e-12 * graph_.degree(node);
  }
  for (int from = 0, calm = 0; calm < size && work_limit().Spend(3 * size);
       from = (from + 1) % size, ++calm) {
    const int node = order[from];
    for (const auto& [other, weight] : graph_.neighbours(node))
      weights_[other] = weight;
    Place best = {noise, from};
    Slide(order, from, 1, best);
    Slide(order, from, -1, best);
    const int step = best.position > from ? 1 : -1;
    for (int at = from; at != best.position; at += step, calm = 0) {
      const int other = order[at + step];
      pulls_[node] -= 2 * step * weights_[other];
      pulls_[other] += 2 * step * weights_[other];
    }
    Move(order, from, best.position);
    for (const auto& [other, weight] : graph_.neighbours(node))
      weights_[other] = 0;
  }
}

// When two neighbours in the row change places, each comes a step nearer to all
// on its new side, and their own edge stays as long.
void Sifting::Slide(const std::vector<int>& order, int from, int step,
                    Place& best) const {
  const int node = order[from];
  const sets::SetView barriers =
      (step > 0 ? precedence().successors() : precedence().predecessors())
          .All(node);
  double pull = step * pulls_[node];
  double gain = 0;
  for (int to = from + step; to >= 0 && to < graph_.size(); to += step) {
    const int other = order[to];
    if (sets::Contains(barriers, other)) return;
    pull -= 2 * weights_[other];
    gain += pull - step * pulls_[other];
    if (gain > best.gain) best = {gain, to};
  }
}

}  // namespace punctual::arrangement
