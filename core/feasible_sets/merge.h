#pragma once

#include <functional>
#include <optional>

#include "core/base/fork_join_pool.h"
#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/slice.h"
#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {

// Builds complete layers, without pruning, by merging sorted lists (Lawler,
// sections 2, 3 and 6). All layers together take O(K n) for n elements and K
// feasible sets (see search.h).
//
// A layer is sorted by ComesFirst. It is built in slices that fit the cache,
// which the context's threads share.
class Merger final : public LayerBuilder {
 public:
  // The estimated work for one state, in the unit of WorkLimit::Spend.
  static double EffortPerState(int elements) {
    return static_cast<double>(kEffortPerStateEstimated +
                               kEffortPerElementEstimated * elements);
  }

  // A callback that receives the fraction of the layers that are done, and
  // returns false to stop the pass.
  using BeforeLayer = std::function<bool(double)>;

  // Without a callback, the merger reports that fraction as progress.
  Merger(const Precedence& precedence, const Recurrence& recurrence,
         WorkLimit& work_limit, BeforeLayer before_layer = nullptr);

  bool Step(const Layer& from, int depth, SetView within, Layer& to) override;

 private:
  // Stores its work in `spent`, for the caller to count.
  bool StepInSlices(const Layer& from, SetView within, size_t count, Layer& to,
                    int64_t& spent);

  const Precedence& precedence_;
  const Recurrence& recurrence_;
  WorkLimit& work_limit_;
  BeforeLayer before_layer_;
  SliceMaker maker_;  // Builds the layers that have only one slice.
  // Started for the first layer that has several slices.
  std::optional<ForkJoinPool> pool_;
};

}  // namespace punctual::sets
