#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "core/base/gap.h"
#include "core/feasible_sets/problem.h"
#include "core/feasible_sets/set.h"

namespace punctual::sets {

// What is known of an order of some set.
struct Label {
  double value = 0;  // Of two orders of a set, that with less is no worse.
  double resource =
      0;  // The problem's own, such as the time or a station's load.
};

// The best order found for a set.
struct State : Label {
  uint32_t parent = 0;           // In the layer before.
  int32_t element = kNoElement;  // The last to be added.
};

// A problem as the engine sees it: F(S) = min over j of g(F(S - j), S, j).
// Orders grow from the back (Lawler's equations 4.1 and 6.2), so that the value
// of a set is the cost-to-go once all else is done. Several threads may use one
// at once.
class Recurrence {
 public:
  virtual ~Recurrence() = default;

  // Of the empty set.
  virtual Label Start() const { return {}; }

  // Puts `element` in front of `state`, an order of `set`. The value is
  // kInfinity if it cannot go there.
  virtual Label Prepend(const State& state, SetView set, int element) const = 0;

  // The cost of an order that is not empty, in `unit()`.
  virtual double Finish(const Label& label) const { return label.value; }

  virtual CostUnit unit() const = 0;

  // Whether Prepend reads `state.element`. A set then has a state for each
  // element that can be its first, and precedence must leave the whole order
  // only one.
  virtual bool tracks_last() const { return false; }

  // Of an order of all elements. It takes no account of precedence.
  double CostOf(std::span<const int> order) const;
};

}  // namespace punctual::sets
