#include "core/feasible_sets/subgradient.h"

#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

namespace punctual::sets {
namespace {

constexpr double kMinStepSize = 2e-3;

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
      bound_at_restart_(-HUGE_VAL),
      patience_(patience) {
  assert(patience > 0);
}

bool SubgradientMethod::has_converged() const {
  return step_size_ < kMinStepSize;
}

void SubgradientMethod::Restart(double target) {
  if (!has_converged() ||
      !(best_bound_ - bound_at_restart_ > 0.03 * (target - best_bound_)))
    return;
  bound_at_restart_ = best_bound_;
  multipliers_ = best_;
  step_size_ = 1;
  patience_ *= 3;
}

void SubgradientMethod::Step(double bound, std::span<const double> violations,
                             double target) {
  assert(violations.size() == multipliers_.size());
  const bool gains = bound > best_bound_ + 1e-3 * (target - bound);
  if (bound > best_bound_) {
    best_bound_ = bound;
    best_ = multipliers_;
  }
  const double violation = SquaredLength(violations);
  if (violation == 0 || !(bound < target)) {
    step_size_ = 0;
    return;
  }
  stalls_ = gains ? 0 : stalls_ + 1;
  if (stalls_ >= patience_) {
    stalls_ = 0;
    step_size_ /= 2;
  }
  const double before = SquaredLength(direction_);
  const double deflection = before > 0 ? std::sqrt(violation / before) : 0;
  for (size_t i = 0; i < direction_.size(); ++i) {
    direction_[i] = violations[i] + deflection * direction_[i];
  }
  const double length = step_size_ * (target - best_bound_) /
                        std::fmax(SquaredLength(direction_), violation);
  for (size_t i = 0; i < direction_.size(); ++i) {
    multipliers_[i] += length * direction_[i];
  }
}

}  // namespace punctual::sets
