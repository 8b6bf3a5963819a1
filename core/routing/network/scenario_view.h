// One scenario, as the searches over paths see it.

#pragma once

#include <span>

#include "core/base/value_function.h"
#include "core/routing/network/travel_times.h"

namespace punctual::routing {

// A problem without scenarios has a single one, of probability 1.
struct ScenarioView {
  double probability = 1;
  const TravelTimes* times = nullptr;
  // By node, the chances of the best policy for this scenario alone. If they
  // are not known, `min_left` holds MinStepsLeft instead.
  std::span<const ValueFunction> optimal_chances = {};
  std::span<const Steps> min_left = {};

  // No policy has better chances from the node in this scenario.
  ValueFunction UpperBoundAt(int node) const {
    static constexpr double kCertainty = 1;
    return optimal_chances.empty()
               ? ValueFunction{min_left[node], {&kCertainty, 1}}
               : optimal_chances[node];
  }
};

}  // namespace punctual::routing
