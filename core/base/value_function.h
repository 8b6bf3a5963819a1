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

  // Writes the values from `left` on.
  void CopyTo(Steps left, std::span<double> out) const {
    const auto count = std::ssize(out);
    const auto begin = std::clamp<ptrdiff_t>(first - left, 0, count);
    const auto end =
        std::clamp<ptrdiff_t>(first + std::ssize(stored) - left, begin, count);
    std::ranges::fill(out.first(begin), 0.0);
    if (begin < end) {
      std::copy_n(&stored[left + begin - first], end - begin, &out[begin]);
    }
    std::ranges::fill(out.subspan(end), stored.empty() ? 0 : stored.back());
  }

  // The least time at which a nondecreasing function reaches `level` > 0.
  std::optional<Steps> FirstReaching(double level) const {
    const auto found = std::ranges::lower_bound(stored, level);
    if (found == stored.end()) return std::nullopt;
    return first + static_cast<Steps>(found - stored.begin());
  }
};

}  // namespace punctual
