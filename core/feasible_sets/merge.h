#pragma once

#include <functional>
#include <optional>

#include "core/base/fork_join_pool.h"
#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/slice.h"

namespace punctual::sets {

// Makes whole layers by merging (Lawler, sections 2, 3 and 6), in O(K n).
//
// A layer is sorted by ComesFirst. It is made in slices that fit the cache,
// which the context's threads share.
class Merger final : public Stepper {
 public:
  // In the terms of WorkLimit::Spend.
  static double EffortPerState(int elements) { return 60 + 4.0 * elements; }

  // Gets the share of the layers that are done. False stops the sweep.
  using BeforeLayer = std::function<bool(double)>;

  // By default it reports that share as progress.
  Merger(const Precedence& precedence, const Recurrence& recurrence,
         WorkLimit& work_limit, BeforeLayer before_layer = nullptr);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

 private:
  // Leaves its effort in `spent`, for the caller to count.
  bool StepInSlices(const Layer& from, SetView within, size_t count, Layer& to,
                    int64_t& spent);

  const Precedence& precedence_;
  const Recurrence& recurrence_;
  WorkLimit& work_limit_;
  BeforeLayer before_layer_;
  SliceMaker maker_;                  // For the layers of one slice.
  std::optional<ForkJoinPool> pool_;  // From the first layer of several slices.
};

}  // namespace punctual::sets
