#pragma once

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Builds a slice, a contiguous range of a layer (see layer.h), from the
// previous layer on one thread.
//
// A layer is sorted by ComesFirst, so for each element j the feasible sets S +
// j are generated in sorted order, and those in the slice come from one range
// of the previous layer. These n lists are merged into the slice, which keeps
// the better of two entries for the same state.
class SliceMaker {
 public:
  SliceMaker(const Precedence& precedence, const Recurrence& recurrence,
             const WorkLimit& work_limit);

  // Fills the empty layer `to` with the sets in [begin, end) that extend a set
  // of `from` by one member of `within`. An empty `begin` or `end` sets no
  // limit. Returns false if the work limit runs out.
  bool Make(const Layer& from, SetView within, SetView begin, SetView end,
            Layer& to, WorkLimit& work_limit);

 private:
  // The first index in `from` whose set, with `element` added, does not come
  // before `border`.
  size_t FirstSource(const Layer& from, int element, SetView border);

  // Extends from[first, last) by `element`. It improves the states that `to`
  // already has, and collects the others in `new_states_`.
  template <size_t kWords>
  bool Match(const Layer& from, size_t first, size_t last, int element,
             Layer& to, WorkLimit& work_limit);

  template <size_t kWords>
  bool InsertNewStates(Layer& to, WorkLimit& work_limit);

  const Precedence& precedence_;
  const Recurrence& recurrence_;
  Layer new_states_;
  Set scratch_;
};

}  // namespace punctual::sets
