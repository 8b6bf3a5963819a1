#pragma once

#include <span>

#include "core/base/work_limit.h"
#include "core/selection/knapsack_instance.h"

namespace punctual::selection {

// A bound for plans that are worth more than `value`, from how many copies they
// can hold at most and must hold at least (Martello and Toth). It is far below
// the linear relaxation's where values are close to weights plus a constant.
int64_t BoundByCardinality(std::span<const KnapsackInstance::ItemType> types,
                           int64_t capacity, int64_t value,
                           WorkLimit& work_limit);

}  // namespace punctual::selection
