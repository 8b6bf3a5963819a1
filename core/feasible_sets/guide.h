// The interfaces through which a problem gives the search its heuristics,
// bounds and dominance rules, so that most feasible sets can be pruned.
// Together they are called the problem's guide. problem.h defines feasible
// sets.

#pragma once

#include <cstdint>

#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/sweep.h"

namespace punctual::sets {

class Beam;

// Generates the successors of a state for beam search.
class Expander {
 public:
  virtual ~Expander() = default;

  // Prepares for a pass that looks for plans cheaper than `cutoff`.
  virtual PassOptions Begin(double cutoff) = 0;

  // Offers the successors of `state` to `beam`, and counts its work there. If a
  // plan below the cutoff goes through `state`, a plan that is no worse must go
  // through an offered successor. Divide and conquer also requires that the
  // successors do not depend on how `state` was reached, and that a lower value
  // never gives them a worse rank.
  virtual void Expand(const State& state, SetView set, Beam& beam) = 0;
};

// A problem's primal heuristic and lower bound. The search calls them between
// its passes, with an `effort`, in the unit of WorkLimit::Spend, that grows
// with the passes.
class Guide {
 public:
  virtual ~Guide() = default;

  // Gives a first plan and bound, in about the time that it takes to read the
  // problem. It is called once, even after the time limit.
  virtual void Start(Incumbent& incumbent) = 0;

  virtual void ImprovePlan(int64_t effort, Incumbent& incumbent) = 0;
  virtual void ImproveBound(int64_t effort, Incumbent& incumbent) = 0;

  // Whether it takes far longer to bound a state than to reach it.
  virtual bool has_costly_bounds() const { return false; }

  // Returns the expander for the next pass, or null if the work limit has run
  // out. It is called after ImproveBound.
  virtual Expander* NextExpander() = 0;
};

}  // namespace punctual::sets
