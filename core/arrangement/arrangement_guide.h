#pragma once

#include <vector>

#include "core/arrangement/graph.h"
#include "core/arrangement/sifting.h"
#include "core/feasible_sets/guide.h"

namespace punctual::arrangement {

// The heuristic and bounds for minimum linear arrangement (arrangement.h), as a
// guide to the search over feasible sets (core/feasible_sets/guide.h). The
// bound on the remaining cost has two parts. For the edges to placed nodes, the
// unplaced nodes at best come next in decreasing order of that weight. For the
// edges among unplaced nodes, each node has at best two neighbours at distance
// 1, two at distance 2, and so on (the degree bound).
class ArrangementGuide final : public sets::Guide, private sets::Expander {
 public:
  ArrangementGuide(const Graph& graph, const sets::Precedence& precedence,
                   WorkLimit& work_limit);

  void Start(sets::Incumbent& incumbent) override;
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    sifting_.Run(effort, incumbent);
  }
  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override;
  bool has_costly_bounds() const override { return true; }
  sets::Expander* NextExpander() override { return this; }

 private:
  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

  // Fills `unplaced_`, `placed_weights_` and `changes_` for the nodes outside
  // `set`, and returns the degree bound on the edges among them.
  double BoundUnplaced(sets::SetView set);

  const Graph& graph_;
  const sets::Precedence& precedence_;
  Sifting sifting_;
  // An arrangement costs the same as its mirror image, so without precedences
  // the order of one pair of nodes can be fixed.
  sets::Arc symmetry_arc_ = {sets::kNoElement, sets::kNoElement};
  bool has_edge_bound_ = false;  // Whether ImproveBound has run.

  std::vector<int> unplaced_;
  // The weight of each node's edges to placed nodes.
  std::vector<double> placed_weights_;
  // How the bound on the edges among unplaced nodes changes if each node is
  // placed next.
  std::vector<double> changes_;
  std::vector<Graph::Neighbour> unplaced_neighbours_;
};

}  // namespace punctual::arrangement
