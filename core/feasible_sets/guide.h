// What a problem knows beyond its recurrence, which lets a search skip sets.

#pragma once

#include <cstdint>

#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/sweep.h"

namespace punctual::sets {

class Beam;

// Finds the states that follow a state.
class Expander {
 public:
  virtual ~Expander() = default;

  // For a pass that looks for plans below `cutoff`.
  virtual PassOptions Begin(double cutoff) = 0;

  // Offers the successors to `beam`, and spends its work there. If a plan below
  // the cutoff goes through `state`, one that is no worse must go through a
  // successor. They must not depend on how `state` came about, and a lower
  // value must not give them a worse rank: divide and conquer relies on that.
  virtual void Expand(const State& state, SetView set, Beam& beam) = 0;
};

// The search takes turns between these and its passes, giving each an effort in
// the terms of WorkLimit::Spend that grows with the passes.
class Guide {
 public:
  virtual ~Guide() = default;

  // A first plan and bound, in about the time that it takes to read the
  // problem. It is called once, even when the time is up.
  virtual void Start(Incumbent& incumbent) = 0;

  virtual void ImprovePlan(int64_t effort, Incumbent& incumbent) = 0;
  virtual void ImproveBound(int64_t effort, Incumbent& incumbent) = 0;

  // Whether it takes far longer to bound a state than to reach it.
  virtual bool has_costly_bounds() const { return false; }

  // For the next pass, after ImproveBound. Null if the work limit runs out.
  virtual Expander* NextExpander() = 0;
};

}  // namespace punctual::sets
