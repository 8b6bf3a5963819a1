#include "core/base/gap.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace punctual {
namespace {

constexpr double kRelativeRoundOff = 1e-12;
// Beyond this, doubles can hardly tell a whole number from one a little above.
constexpr double kMaxWhole = 1e14;

}  // namespace

bool Gap::IsWhole(double amount) const {
  return unit_.is_exact || (unit_.is_whole && std::abs(amount) < kMaxWhole);
}

// How far a computed bound on whole costs may be too high.
double Gap::IntegralityTolerance(double amount) const {
  return unit_.is_exact
             ? 0
             : std::min(1e-3 + kRelativeRoundOff * std::abs(amount), 0.9);
}

bool Gap::Improve(double value) {
  if (!(value < value_)) return false;
  value_ = value;
  target_bound_ = value - epsilon_ * std::abs(value);
  if (IsWhole(value)) {
    target_bound_ = std::ceil(target_bound_);
    cutoff_ = unit_.is_exact
                  ? target_bound_
                  : target_bound_ - 1 + IntegralityTolerance(target_bound_);
  } else {
    cutoff_ = target_bound_ - kRelativeRoundOff * std::abs(target_bound_);
  }
  bound_ = std::min(bound_, value_);
  if (bound_ >= cutoff_) bound_ = std::max(bound_, target_bound_);
  Report();
  return true;
}

void Gap::RaiseBound(double bound) {
  assert(!std::isnan(bound));
  if (IsWhole(bound)) bound = std::ceil(bound - IntegralityTolerance(bound));
  if (bound >= cutoff_) bound = std::max(bound, target_bound_);
  bound_ = std::max(bound_, std::min(bound, value_));
  Report();
}

void Gap::RaiseBoundBelowCutoff(double bound) {
  RaiseBound(bound >= cutoff_ ? target_bound_ : bound);
}

void Gap::ProveBySearch(const Enumeration& search, double cutoff) {
  const double bound = std::min(search.least_missed(), cutoff);
  // A cutoff lies a little below the target bound, and RaiseBound might round
  // it down.
  RaiseBound(bound >= cutoff_ ? std::max(bound, target_bound_) : bound);
}

std::optional<double> Gap::InUsersUnit(double amount) const {
  if (!std::isfinite(amount)) return std::nullopt;
  return unit_.ratio(amount) + 0.0;  // Never -0.
}

void Gap::Report() const {
  context_.Report({Progress::Phase::kSearching, 0, InUsersUnit(value_),
                   InUsersUnit(bound_)});
}

void Gap::Conclude(Termination limit, Outcome& outcome) const {
  outcome.value = InUsersUnit(value_);
  outcome.bound = InUsersUnit(bound_);
  if (!is_settled()) {
    outcome.termination =
        context_.interruption().ok() ? limit : Termination::kTimeLimit;
  } else if (!has_plan()) {
    outcome.termination = Termination::kInfeasible;
  } else {
    outcome.termination =
        bound_ >= value_ ? Termination::kOptimal : Termination::kWithinEpsilon;
  }
}

}  // namespace punctual
