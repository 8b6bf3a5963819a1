#include "core/arrangement/arrangement_guide.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "core/arrangement/work_costs.h"
#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"

namespace punctual::arrangement {
namespace {

// A graph with more edges does without the bound from their sorted weights.
PUNCTUAL_DEFINE_CAP(kMaxEdgesToSort, "arrangement.edges_to_sort", 500'000, 3);

// Searches breadth first from `root`, and then from each node that is not yet
// reached.
std::vector<int> BreadthFirstOrder(const Graph& graph, int root) {
  std::vector<int> order;
  std::vector<bool> seen(graph.size());
  const auto reach = [&](int node) {
    if (!seen[node]) order.push_back(node);
    seen[node] = true;
  };
  for (int at = 0, next = 0; at < graph.size(); ++at) {
    while (at == std::ssize(order)) reach(at == 0 ? root : next++);
    for (const Graph::Neighbour& neighbour : graph.neighbours(order[at]))
      reach(neighbour.node);
  }
  return order;
}

}  // namespace

ArrangementGuide::ArrangementGuide(const Graph& graph,
                                   const sets::Precedence& precedence,
                                   WorkLimit& work_limit)
    : graph_(graph),
      precedence_(precedence),
      sifting_(graph, precedence, work_limit),
      placed_weights_(graph.size()),
      changes_(graph.size()) {}

void ArrangementGuide::Start(sets::Incumbent& incumbent) {
  std::vector<double> keys(graph_.size());
  const std::vector<int> trial = BreadthFirstOrder(graph_, 0);
  const std::vector<int> order =
      BreadthFirstOrder(graph_, trial.empty() ? 0 : trial.back());
  for (int position = 0; position < graph_.size(); ++position)
    keys[order[position]] = position;
  incumbent.Offer(precedence_.OrderBy(keys));
  incumbent.RaiseBound(
      BoundUnplaced(sets::Set(precedence_.everything().size())));
  if (precedence_.is_empty() && order.size() > 1)
    symmetry_arc_ = {order.front(), order.back()};
}

// The edge bound: a row has n - 1 pairs at distance 1, n - 2 at distance 2, and
// so on, and the heaviest edges at best take the closest pairs.
void ArrangementGuide::ImproveBound(int64_t /*effort*/,
                                    sets::Incumbent& incumbent) {
  if (std::exchange(has_edge_bound_, true) ||
      kMaxEdgesToSort.IsExceededBy(graph_.edge_count()))
    return;
  std::vector<double> weights;
  for (int node = 0; node < graph_.size(); ++node) {
    for (const auto& [other, weight] : graph_.neighbours(node)) {
      if (other < node) weights.push_back(weight);
    }
  }
  std::ranges::sort(weights, std::greater());
  double bound = 0;
  int distance = 0;
  int pairs = 0;
  for (const double weight : weights) {
    if (pairs == 0) pairs = graph_.size() - ++distance;
    --pairs;
    bound += weight * distance;
  }
  incumbent.RaiseBound(bound);
}

sets::PassOptions ArrangementGuide::Begin(double /*cutoff*/) {
  return {sets::Direction::kBackward, {}, false, graph_.size()};
}

double ArrangementGuide::BoundUnplaced(sets::SetView set) {
  unplaced_.clear();
  sets::ForEachOutside(set, precedence_.everything(), [&](int node) {
    unplaced_.push_back(node);
    placed_weights_[node] = changes_[node] = 0;
  });
  double among = 0;
  for (const int node : unplaced_) {
    unplaced_neighbours_.clear();
    for (const Graph::Neighbour& neighbour : graph_.neighbours(node)) {
      if (sets::Contains(set, neighbour.node)) {
        placed_weights_[node] += neighbour.weight;
      } else {
        unplaced_neighbours_.push_back(neighbour);
      }
    }
    // Each end of an edge is charged half its cost. When a neighbour is placed,
    // all lighter neighbours move up one rank.
    double moving_up = 0;
    for (int rank = static_cast<int>(unplaced_neighbours_.size()) - 1;
         rank >= 0; --rank) {
      const auto [other, weight] = unplaced_neighbours_[rank];
      const double half = weight * ((rank >> 1) + 1) / 2;
      among += half;
      changes_[other] -= half + moving_up;
      changes_[node] += weight * rank - half;
      if (rank % 2 == 0) moving_up += weight / 2;
    }
  }
  return among;
}

void ArrangementGuide::Expand(const sets::State& state, sets::SetView set,
                              sets::Beam& beam) {
  if (!beam.Spend(kEffortPerNodeBounded * graph_.size() +
                  kEffortPerEdgeBounded * graph_.edge_count()))
    return;
  const double among = BoundUnplaced(set);
  std::ranges::sort(unplaced_, [&](int one, int other) {
    return std::pair(placed_weights_[other], one) <
           std::pair(placed_weights_[one], other);
  });
  double to_placed = 0;
  for (int rank = 0; rank < std::ssize(unplaced_); ++rank)
    to_placed += rank * placed_weights_[unplaced_[rank]];
  double lighter = 0;
  for (int rank = static_cast<int>(unplaced_.size()) - 1; rank >= 0;
       lighter += placed_weights_[unplaced_[rank--]]) {
    const int node = unplaced_[rank];
    if (!precedence_.successors().AreMet(set, node) ||
        (node == symmetry_arc_.before &&
         !sets::Contains(set, symmetry_arc_.after))) {
      continue;
    }
    const double cut =
        state.resource + graph_.degree(node) - 2 * placed_weights_[node];
    const double value = state.value + cut;
    const double bound = value + among + changes_[node] + to_placed -
                         rank * placed_weights_[node] - lighter;
    beam.Offer(node, {value, cut}, bound, bound);
  }
}

}  // namespace punctual::arrangement
