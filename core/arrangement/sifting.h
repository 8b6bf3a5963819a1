#pragma once

#include <vector>

#include "core/arrangement/graph.h"
#include "core/feasible_sets/local_search.h"

namespace punctual::arrangement {

// Local search for minimum linear arrangement, whose cost is the sum over the
// edges of weight times the distance between their ends. Sifting moves one node
// at a time to its best position in the row.
class Sifting final : public sets::LocalSearch {
 public:
  Sifting(const Graph& graph, const sets::Precedence& precedence,
          WorkLimit& work_limit);

 private:
  // A position to which a node could move.
  struct Place {
    double gain = 0;  // How much the move lowers the cost.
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
  // For each node, the total weight of its edges to nodes later in the order,
  // minus the total weight of its edges to earlier nodes. The gain of
  // exchanging two adjacent nodes follows from their imbalances.
  std::vector<double> imbalances_;
  // The weight of each node's edge to the node being moved.
  std::vector<double> weights_;
};

}  // namespace punctual::arrangement
