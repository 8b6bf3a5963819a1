#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "core/base/steps.h"

namespace punctual {

// A value for every amount of time left. Only the part that varies is stored:
// the function is 0 before it, and keeps its last value after it. This is a
// view into a solution.
struct ValueFunction {
  Steps first = 0;
  std::span<const double> stored;

  double operator()(Steps left) const {
    if (left < first || stored.empty()) return 0;
    return stored[std::min<size_t>(left - first, stored.size() - 1)];
  }

  // The least time at which a nondecreasing function reaches `level` > 0.
  std::optional<Steps> FirstReaching(double level) const {
    const auto found = std::ranges::lower_bound(stored, level);
    if (found == stored.end()) return std::nullopt;
    return first + static_cast<Steps>(found - stored.begin());
  }
};

}  // namespace punctual
