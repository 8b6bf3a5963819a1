// The dynamic programming recurrence through which a problem defines its costs.

#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "core/base/gap.h"
#include "core/feasible_sets/problem.h"
#include "core/feasible_sets/set.h"

namespace punctual::sets {

// The label of an order of some elements, as in a labelling algorithm.
struct Label {
  // Of two orders of the same set, the one with the lower value dominates.
  double value = 0;
  // A quantity that the problem defines, such as the time or a station's load.
  double resource = 0;
};

// The label of the best order found for a set, and the step that led to it.
struct State : Label {
  uint32_t parent = 0;           // An index into the previous layer.
  int32_t element = kNoElement;  // The element that was added last.
};

// The function g in F(S) = min over j of g(F(S - j), S, j). Orders grow from
// the back (Lawler's equations 4.1 and 6.2), so the value of a set is the
// cost-to-go once all other elements are done. Several threads may use one
// Recurrence at once.
class Recurrence {
 public:
  virtual ~Recurrence() = default;

  // The label of the empty set.
  virtual Label Start() const { return {}; }

  // Returns the label after putting `element` in front of `state`, which is an
  // order of `set`. Its value is kInfinity if the element cannot go there.
  virtual Label Prepend(const State& state, SetView set, int element) const = 0;

  // Converts the label of a non-empty order to its cost, in `unit()`.
  virtual double Finish(const Label& label) const { return label.value; }

  virtual CostUnit unit() const = 0;

  // Whether Prepend reads `state.element`, the element that was added last. A
  // set then has one state for each element that can be at its front, and the
  // precedences must fix the first element of the whole order.
  virtual bool tracks_last() const { return false; }

  // The cost of an order of all elements. Precedences are not checked.
  double CostOf(std::span<const int> order) const;
};

}  // namespace punctual::sets
