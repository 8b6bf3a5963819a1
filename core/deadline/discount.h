#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline/deadline.h"
#include "core/deadline/interpolant.h"
#include "core/distribution/curve.h"

namespace punctual::deadline {

// The function f in the user's unit: straight lines, plus the tails of some
// curves.
class Discount {
 public:
  // Errors are about the field "deadline" or "discount". It goes on past the
  // time limit.
  static absl::StatusOr<Discount> Of(const Problem& problem,
                                     MemoryCharge& charge,
                                     SolveContext& context);

  // Puts an interpolant in the place of costly curves, if the jobs may end at
  // many times. From then on, times must be whole units. It goes on past the
  // time limit.
  absl::Status Interpolate(std::span<const Job> jobs, const ExactUnit& time,
                           MemoryCharge& charge, SolveContext& context);

  double operator()(double time) const;
  // Replaces each time by f there. They ascend. False if the meter stops it.
  [[nodiscard]] bool Apply(std::span<double> times, WorkMeter& meter) const;

  // Of one value, in the terms of WorkLimit::Spend.
  int64_t effort() const { return kEffortOfLines + effort_of_tails_; }

  bool IsLinear(double from, double to) const;
  // The mean m, if f is a multiple of exp(-t / m) from this time on.
  std::optional<double> ExponentialMean(double from) const;

 private:
  struct Tail {
    Curve curve;
    double shift = 0;
    double weight = 0;
  };
  struct PieceCollector;

  static constexpr int64_t kEffortOfLines = 20;

  // For up to kBatch times.
  void ReplaceByTails(std::span<double> times) const;

  TimeFunction piecewise_linear_;
  std::vector<Tail> tails_;
  Interpolant interpolant_;  // Of the sum of those.
  int64_t effort_of_tails_ = 0;
};

}  // namespace punctual::deadline
