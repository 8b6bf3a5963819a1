#pragma once

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Makes a stretch of a layer from the layer before, on one thread.
//
// A layer is sorted by ComesFirst, so for each element j the feasible sets
// S + j come sorted too, and those of the slice come from one stretch. Each of
// those n lists is merged into the slice, where of two entries for one state
// the better stays.
class SliceMaker {
 public:
  SliceMaker(const Precedence& precedence, const Recurrence& recurrence,
             const WorkLimit& work_limit);

  // Fills an empty `to` with the sets from `begin` to before `end` that have
  // one more member of `within`. An empty view is no limit. False if the
  // work limit runs out.
  bool Make(const Layer& from, SetView within, SetView begin, SetView end,
            Layer& to, WorkLimit& work_limit);

 private:
  // The first place in `from` whose set with `element` is not before `border`.
  size_t FirstSource(const Layer& from, int element, SetView border);

  // Improves the states that `to` has, and leaves the others in `fresh_`.
  template <size_t kWords>
  bool Match(const Layer& from, size_t first, size_t last, int element,
             Layer& to, WorkLimit& work_limit);

  template <size_t kWords>
  bool InsertFresh(Layer& to, WorkLimit& work_limit);

  const Precedence& precedence_;
  const Recurrence& recurrence_;
  Layer fresh_;
  Set scratch_;
};

}  // namespace punctual::sets
