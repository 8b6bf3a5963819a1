#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline/deadline.h"
#include "core/distribution/curve.h"

namespace punctual::deadline {

// The function f in the user's unit: straight lines, plus the tails of some
// curves.
class Discount {
 public:
  // Errors are about the field "deadline" or "discount".
  static absl::StatusOr<Discount> Of(const Problem& problem,
                                     MemoryCharge& charge);

  double operator()(double time) const;
  // Replaces each time by f there.
  void Apply(std::span<double> times) const;

  // Of one value, in the terms of Allowance::Spend.
  int64_t effort() const { return effort_; }

  bool IsLinear(double from, double to) const;
  // The mean m, if f is a multiple of exp(-t / m) from this time on.
  std::optional<double> ExponentialMean(double from) const;

 private:
  struct Tail {
    Curve curve;
    double shift = 0;
    double weight = 0;
  };
  struct Parts;

  TimeFunction lines_;
  std::vector<Tail> tails_;
  int64_t effort_ = 20;
};

}  // namespace punctual::deadline
