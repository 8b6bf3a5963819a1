// The cardinality bound for the knapsack problem (Martello and Toth).

#pragma once

#include <span>

#include "core/base/work_limit.h"
#include "core/selection/knapsack_instance.h"

namespace punctual::selection {

// Returns an upper bound for plans that are worth more than `value`, by
// Lagrangian relaxation of the maximum or minimum number of copies that such a
// plan holds. It is much tighter than the linear relaxation on strongly
// correlated instances, where values are close to weights plus a constant.
int64_t BoundByCardinality(std::span<const KnapsackInstance::ItemType> types,
                           int64_t capacity, int64_t value,
                           WorkLimit& work_limit);

}  // namespace punctual::selection
