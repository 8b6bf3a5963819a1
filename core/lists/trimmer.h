#pragma once

#include <cmath>
#include <cstdint>

#include "core/lists/method.h"

namespace punctual::lists {

// Cuts ascending numbers into runs no longer than a step, of which a scheme
// keeps one state each (Sahni, section 1). With kIntervals the runs lie between
// multiples of the step, and with kSeparation each starts where the last ended.
// With any other method, a run is one number.
class Trimmer {
 public:
  Trimmer(Method method, double step)
      : separates_(method == Method::kSeparation),
        step_(separates_ || method == Method::kIntervals ? step : 0) {}

  // Whether the next number starts a run.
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
  int64_t last_ = INT64_MIN;  // Of the run.
};

}  // namespace punctual::lists
