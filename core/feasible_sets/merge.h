#pragma once

#include <functional>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Makes whole layers by merging (Lawler, sections 2, 3 and 6).
//
// A layer is sorted by ComesFirst, so for each element j the feasible sets
// S + j come sorted too. Each of those n lists is merged into the new layer,
// where of two entries for one state the better stays. That is O(K n) in all.
class Merger final : public Stepper {
 public:
  // In the terms of Allowance::Spend.
  static double EffortPerState(int elements) { return 60 + 4.0 * elements; }

  // Gets the share of the layers that are done. False stops the sweep.
  using BeforeLayer = std::function<bool(double)>;

  // By default it reports that share as progress.
  Merger(const Precedence& precedence, const Recurrence& recurrence,
         Allowance& allowance, BeforeLayer before_layer = nullptr);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

 private:
  // Improves the states that `to` has, and leaves the others in `fresh_`.
  template <size_t kWords>
  bool Match(const Layer& from, int element, Layer& to);

  template <size_t kWords>
  bool InsertFresh(Layer& to);

  const Precedence& precedence_;
  const Recurrence& recurrence_;
  Allowance& allowance_;
  BeforeLayer before_layer_;
  Layer fresh_;
  Set grown_;
};

}  // namespace punctual::sets
