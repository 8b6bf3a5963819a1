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

  // `step` is 1 to look to the right, and -1 to the left.
  void Slide(const std::vector<int>& order, int from, int step,
             Place& best) const;

  const Graph& graph_;
  // A node's weight to the right, less that to the left.
  std::vector<double> pulls_;
  std::vector<double> weights_;  // To the node that moves.
};

}  // namespace punctual::arrangement
