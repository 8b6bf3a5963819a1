#pragma once

#include <vector>

#include "core/arrangement/graph.h"
#include "core/arrangement/sifting.h"
#include "core/feasible_sets/guide.h"

namespace punctual::arrangement {

// Bounds what the nodes that are left must pay, in two parts. Those tied to the
// placed ones are at best next in the row, by falling weight. Among themselves,
// each has at best two neighbours at distance 1, two at distance 2, and so on.
class RowGuide final : public sets::Guide, private sets::Expander {
 public:
  RowGuide(const Graph& graph, const sets::Precedence& precedence,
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

  // Fills the lists below for the nodes outside `set`, and returns the bound on
  // the edges among them.
  double Survey(sets::SetView set);

  const Graph& graph_;
  const sets::Precedence& precedence_;
  Sifting sifting_;
  // A row costs what its mirror image does, so with no precedence one pair of
  // nodes can be held in this order.
  sets::Arc mirror_ = {sets::kNoElement, sets::kNoElement};
  bool has_edge_bound_ = false;

  std::vector<int> left_;
  std::vector<double> ties_;     // To the placed nodes.
  std::vector<double> changes_;  // In the bound among the rest, if it is next.
  std::vector<Graph::Neighbour> free_;
};

}  // namespace punctual::arrangement
