#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/base/cap.h"
#include "core/base/work_limit.h"

namespace punctual {

// The record of what one search has left unexplored. A search proves a bound
// only by handing this to Gap::ProveBySearch.
//
// It detects whether the work limit refused any work or memory since the search
// began, and the search tests its caps through IsCutBy. So a search that stops
// early loses its proof automatically.
class Enumeration {
 public:
  // Construct it before the search starts.
  explicit Enumeration(const WorkLimit& work_limit)
      : work_limit_(&work_limit), earlier_refusals_(work_limit.refusals()) {}

  // Notes that some plans will not be looked at. None costs less than `bound`.
  void Drop(double bound = -HUGE_VAL) {
    least_dropped_ = std::min(least_dropped_, bound);
  }

  // Whether `amount` exceeds the cap. If so, the caller is to skip plans that
  // cost at least `bound`, and they are noted as dropped.
  template <typename T>
  [[nodiscard]] bool IsCutBy(const Cap& cap, T amount,
                             double bound = -HUGE_VAL) {
    if (!cap.IsExceededBy(amount)) return false;
    Drop(bound);
    return true;
  }

  // A lower bound on the cost of every plan that the search has missed. It is
  // infinite if none was missed.
  double least_missed() const {
    return work_limit_->refusals() > earlier_refusals_ ? -HUGE_VAL
                                                       : least_dropped_;
  }

 private:
  const WorkLimit* work_limit_;
  int64_t earlier_refusals_;
  double least_dropped_ = HUGE_VAL;
};

}  // namespace punctual
