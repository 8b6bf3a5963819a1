#pragma once

#include <span>
#include <vector>

#include "core/arrangement/arrangement.h"
#include "core/feasible_sets/recurrence.h"

namespace punctual::arrangement {

// The weighted graph of a linear arrangement, and its recurrence. A label's
// resource is the weight of the cut between its set and the other nodes.
class Graph final : public sets::Recurrence {
 public:
  struct Neighbour {
    int node;
    double weight;
  };

  explicit Graph(const Problem& problem);

  sets::Label Prepend(const sets::State& state, sets::SetView set,
                      int node) const override;
  CostUnit unit() const override { return unit_; }

  int size() const { return static_cast<int>(degrees_.size()); }
  int64_t edge_count() const { return edge_count_; }

  // Lists each neighbour once, by decreasing edge weight.
  std::span<const Neighbour> neighbours(int node) const {
    return neighbours_[node];
  }
  // The total weight of the node's edges.
  double degree(int node) const { return degrees_[node]; }

 private:
  std::vector<std::vector<Neighbour>> neighbours_;
  std::vector<double> degrees_;
  int64_t edge_count_ = 0;
  CostUnit unit_;
};

}  // namespace punctual::arrangement
