// The distribution of a job's duration on the time grid.

#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::scheduling {

// The age of a job that has not started. It differs from age 0, since such a
// job may still turn out to take no time.
inline constexpr Steps kUnstarted = -1;

// The probability mass function of a duration p, in steps. An unbounded
// distribution is cut off where its tail has probability under 1e-12, and the
// last step stands for that tail.
class DiscreteDuration {
 public:
  // `steps` must ascend, and `masses` must be positive.
  DiscreteDuration(std::vector<Steps> steps, std::vector<double> masses);

  // Discretises `duration`. `keeps_tail` extends the tail to
  // MaxDurationInSteps, which a running job needs because its age may lie far
  // out in it. A duration of too many steps is an error, to which the caller
  // adds the field's name.
  static absl::StatusOr<DiscreteDuration> Make(const Distribution& duration,
                                               const Grid& grid,
                                               bool keeps_tail,
                                               MemoryCharge& charge,
                                               SolveContext& context);

  size_t bytes() const { return steps_.size() * kBytesPerPoint; }

  // Returns the distribution of p - age given p > age. Requires age < max().
  DiscreteDuration Residual(Steps age) const;

  std::span<const Steps> steps() const { return steps_; }
  std::span<const double> masses() const { return masses_; }
  Steps min() const { return steps_.front(); }
  Steps max() const { return steps_.back(); }
  double mean() const { return sum_from_[0]; }
  double variance() const { return variance_; }

  // Returns the index of the first step above x.
  size_t FirstAbove(double x) const {
    return std::upper_bound(steps_.begin(), steps_.end(), x) - steps_.begin();
  }
  // Returns the probability of the steps from `index` on.
  double MassFrom(size_t index) const { return mass_from_[index]; }

  // The survival function, Pr[p > x].
  double Survival(double x) const { return mass_from_[FirstAbove(x)]; }
  // The first-order loss function, E max(0, p - x).
  double Loss(double x) const {
    const size_t first = FirstAbove(x);
    return std::max(sum_from_[first] - x * mass_from_[first], 0.0);
  }

  // Returns E[p - age | p > age], the expected remaining duration.
  double MeanResidualLife(Steps age) const {
    assert(age < max());
    return age == kUnstarted ? mean() : Loss(age) / Survival(age);
  }

  // Samples p given p > age by inversion. `uniform` must be in [0, 1).
  Steps Draw(double uniform, Steps age) const;

  static constexpr size_t kBytesPerPoint = sizeof(Steps) + 3 * sizeof(double);

 private:
  std::vector<Steps> steps_;
  std::vector<double> masses_;
  // Suffix sums of mass and of mass times step. They are summed from the far
  // end, so that small tail probabilities keep their precision.
  std::vector<double> mass_from_;
  std::vector<double> sum_from_;
  double variance_ = 0;
};

// Returns the longest duration in steps, before rounding and ignoring a tail of
// probability under 1e-16.
double MaxDurationInSteps(const Distribution& duration, const Grid& grid);

}  // namespace punctual::scheduling
