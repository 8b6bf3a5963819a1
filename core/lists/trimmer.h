// Trimming of the state space, which turns a dynamic program into an
// approximation scheme (Sahni, section 1).

#pragma once

#include <cmath>
#include <cstdint>

#include "core/lists/method.h"

namespace punctual::lists {

// Partitions ascending numbers into groups that span at most `step`, so that a
// scheme can keep one state from each. With kIntervals the groups lie between
// multiples of the step. With kSeparation each starts at the first number
// beyond the previous group. With any other method, only equal numbers share a
// group.
class Trimmer {
 public:
  Trimmer(Method method, double step)
      : separates_(method == Method::kSeparation),
        step_(separates_ || method == Method::kIntervals ? step : 0) {}

  // Takes the next number, and returns whether it starts a new group.
  bool StartsGroup(int64_t number) {
    if (number <= last_) return false;
    if (step_ < 1 || separates_) {
      last_ = number + static_cast<int64_t>(step_);
    } else {
      const double end =
          (std::floor(static_cast<double>(number) / step_) + 1) * step_;
      last_ = static_cast<int64_t>(std::ceil(end)) - 1;
    }
    return true;
  }

  double step() const { return step_; }

 private:
  bool separates_;
  double step_;
  // The largest number that belongs to the current group.
  int64_t last_ = INT64_MIN;
};

}  // namespace punctual::lists
