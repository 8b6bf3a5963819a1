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
// The rest of a path is a tree that leads to the goal, in which each node is
// entered once. A penalty for entering each node changes all paths alike, and
// is chosen to make the cheapest tree nearly a path. Without symmetry, the
// assignment bound gives the first penalties. Edges that would lift the tree to
// the cutoff are removed. One tree over the nodes that are left then bounds all
// the successors of a set.
class TreeBound final : public sets::Expander {
 public:
  static size_t BytesFor(int size) {
    return (sizeof(Exit) * size + 512) * size + sets::Relation::BytesFor(size);
  }

  TreeBound(const Path& path, const sets::Precedence& precedence,
            sets::Direction direction, WorkLimit& work_limit);

  // False if the work limit runs out. Call it before each pass.
  bool Improve(int64_t effort, sets::Incumbent& incumbent);

  sets::PassOptions Begin(double cutoff) override;
  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override;

 private:
  bool SetUp(sets::Incumbent& incumbent);
  // The bound on the whole path, or nothing if the work limit runs out.
  std::optional<double> BoundWith(const std::vector<double>& penalties);
  bool RemoveExits(double slack);
  double RestOf(sets::SetView visited);

  const Path& path_;
  const Heading heading_;
  WorkLimit& work_limit_;
  std::optional<sets::SubgradientMethod> subgradient_;
  std::vector<double> penalties_;
  // A tree adds the penalties and a bound subtracts them, which is far from
  // exact if they dwarf the lengths. So every bound is lowered by this.
  double round_off_ = 0;
  Exits exits_;  // Their costs include the penalties.
  Arborescence tree_;
  double cutoff_ = -kInfinity;  // When exits were last removed.

  sets::Set last_set_;
  double last_rest_ = 0;
};

}  // namespace punctual::tour
