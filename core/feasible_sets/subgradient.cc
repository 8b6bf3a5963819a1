#include "core/feasible_sets/subgradient.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace punctual::sets {
namespace {

constexpr double kMinStride = 2e-3;

double SquaredLength(std::span<const double> vector) {
  return std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0);
}

}  // namespace

SubgradientMethod::SubgradientMethod(std::vector<double> multipliers,
                                     int patience)
    : multipliers_(std::move(multipliers)),
      best_(multipliers_),
      direction_(multipliers_.size()),
      best_bound_(-HUGE_VAL),
      resumed_at_(-HUGE_VAL),
      patience_(patience) {}

bool SubgradientMethod::has_converged() const { return stride_ < kMinStride; }

void SubgradientMethod::Resume(double target) {
  if (!has_converged() ||
      !(best_bound_ - resumed_at_ > 0.03 * (target - best_bound_)))
    return;
  resumed_at_ = best_bound_;
  multipliers_ = best_;
  stride_ = 1;
  patience_ *= 3;
}

void SubgradientMethod::Step(double bound, std::span<const double> violations,
                             double target) {
  const bool gains = bound > best_bound_ + 1e-3 * (target - bound);
  if (bound > best_bound_) {
    best_bound_ = bound;
    best_ = multipliers_;
  }
  const double violation = SquaredLength(violations);
  if (violation == 0 || !(bound < target)) {
    stride_ = 0;
    return;
  }
  stalls_ = gains ? 0 : stalls_ + 1;
  if (stalls_ >= patience_) {
    stalls_ = 0;
    stride_ /= 2;
  }
  const double before = SquaredLength(direction_);
  const double bend = before > 0 ? std::sqrt(violation / before) : 0;
  for (size_t i = 0; i < direction_.size(); ++i) {
    direction_[i] = violations[i] + bend * direction_[i];
  }
  const double length = stride_ * (target - best_bound_) /
                        std::fmax(SquaredLength(direction_), violation);
  for (size_t i = 0; i < direction_.size(); ++i) {
    multipliers_[i] += length * direction_[i];
  }
}

}  // namespace punctual::sets
