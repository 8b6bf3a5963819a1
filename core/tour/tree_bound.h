#pragma once

#include <optional>
#include <vector>

#include "core/feasible_sets/guide.h"
#include "core/feasible_sets/subgradient.h"
#include "core/tour/arborescence.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Expands paths from one end under the 1-tree bound of Held and Karp, in its
// directed form.
//
// The rest of a path is an arborescence towards the goal in which each node is
// entered once. The bound relaxes that degree constraint with a Lagrangian
// penalty for entering each node, which the subgradient method tunes. For
// asymmetric lengths, the assignment relaxation gives the first penalties.
// Edges whose reduced cost would lift the bound to the cutoff are eliminated.
// One arborescence on the unvisited nodes then bounds all successors of a set.
class TreeBound final : public sets::Expander {
 public:
  static size_t BytesFor(int size) {
    return (sizeof(OutEdge) * size + 512) * size +
           sets::Relation::BytesFor(size);
  }

  TreeBound(const Path& path, const sets::Precedence& precedence,
            sets::Direction direction, WorkLimit& work_limit);

  // Improves the penalties and raises the incumbent's bound. Call it before
  // each pass. Returns false if the work limit runs out.
  bool Improve(int64_t effort, sets::Incumbent& incumbent);

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

 private:
  bool SetUp(sets::Incumbent& incumbent);
  // Returns the bound on the whole path, or nothing if the work limit runs out.
  std::optional<double> BoundWith(const std::vector<double>& penalties);
  // Removes the edges whose reduced cost is at least `slack`.
  bool EliminateEdges(double slack);
  double RemainingBound(sets::SetView visited);

  const Path& path_;
  const DirectedView view_;
  WorkLimit& work_limit_;
  std::optional<sets::SubgradientMethod> subgradient_;
  std::vector<double> penalties_;
  // A tree adds the penalties and a bound subtracts them, which loses precision
  // if they dwarf the lengths. Every bound is therefore lowered by this amount.
  double round_off_ = 0;
  // The costs of these edges include the penalties.
  OutEdges out_edges_;
  Arborescence tree_;
  // The cutoff at the last iteration of Improve.
  double cutoff_ = -kInfinity;

  sets::Set last_set_;  // The last argument of RemainingBound, and its result.
  double last_remaining_bound_ = 0;
};

}  // namespace punctual::tour
