#pragma once

#include <vector>

#include "core/arrangement/graph.h"
#include "core/feasible_sets/local_search.h"

namespace punctual::arrangement {

// Local search that moves one node at a time to its best position.
class Sifting final : public sets::LocalSearch {
 public:
  Sifting(const Graph& graph, const sets::Precedence& precedence,
          WorkLimit& work_limit);

 private:
  struct Place {
    double gain = 0;
    int position = 0;
  };

  void Descend(std::vector<int>& order, std::span<const int> touched) override;
  double CostOf(std::span<const int> order) const override {
    return graph_.CostOf(order);
  }

  // Updates `best` with the moves of order[from] to the right if `step` is 1,
  // or to the left if it is -1.
  void ScanPositions(const std::vector<int>& order, int from, int step,
                     Place& best) const;

  const Graph& graph_;
  // The weight of each node's edges to the right, minus that to the left.
  std::vector<double> imbalances_;
  // The weight of each node's edge to the node being moved.
  std::vector<double> weights_;
};

}  // namespace punctual::arrangement
