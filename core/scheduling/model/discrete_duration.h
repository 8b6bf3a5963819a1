#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::scheduling {

// The age of a job that has not started, which may yet take no time.
inline constexpr Steps kUnstarted = -1;

// The whole law of a duration p, in steps. No deadline cuts it off, so its last
// step stands for a tail of under 1e-12.
class DiscreteDuration {
 public:
  // The steps ascend, and their masses are above 0.
  DiscreteDuration(std::vector<Steps> steps, std::vector<double> masses);

  // A job that is running may be far out in the tail, and `keeps_tail` then
  // keeps all that doubles hold. An error is about the duration.
  static absl::StatusOr<DiscreteDuration> Make(const Distribution& duration,
                                               const Grid& grid,
                                               bool keeps_tail,
                                               MemoryCharge& charge,
                                               SolveContext& context);

  size_t bytes() const { return steps_.size() * kBytesPerPoint; }

  // Of p - age, given that p > age, which is below `max()`.
  DiscreteDuration Residual(Steps age) const;

  std::span<const Steps> steps() const { return steps_; }
  std::span<const double> masses() const { return masses_; }
  Steps min() const { return steps_.front(); }
  Steps max() const { return steps_.back(); }
  double mean() const { return sum_from_[0]; }
  double variance() const { return variance_; }

  // The index of the first step above x, and the mass from an index on.
  size_t FirstAbove(double x) const {
    return std::upper_bound(steps_.begin(), steps_.end(), x) - steps_.begin();
  }
  double MassFrom(size_t index) const { return mass_from_[index]; }

  // Pr[p > x] and E max(0, p - x).
  double Survival(double x) const { return mass_from_[FirstAbove(x)]; }
  double Loss(double x) const {
    const size_t first = FirstAbove(x);
    return std::max(sum_from_[first] - x * mass_from_[first], 0.0);
  }

  // The work that a job of this age is expected to have left.
  double MeanResidualLife(Steps age) const {
    return age == kUnstarted ? mean() : Loss(age) / Survival(age);
  }

  // A duration above `age`, for a number from 0 to below 1.
  Steps Draw(double uniform, Steps age) const;

  static constexpr size_t kBytesPerPoint = sizeof(Steps) + 3 * sizeof(double);

 private:
  std::vector<Steps> steps_;
  std::vector<double> masses_;
  // Summed from the far end, so that small tails keep their digits.
  std::vector<double> mass_from_;
  std::vector<double> sum_from_;
  double variance_ = 0;
};

// In steps before rounding, but for a tail of under 1e-16.
double MaxDurationInSteps(const Distribution& duration, const Grid& grid);

}  // namespace punctual::scheduling
