// Evaluates the discount function f of deadline.h.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline/deadline.h"
#include "core/deadline/interpolant.h"
#include "core/deadline/work_costs.h"
#include "core/distribution/curve.h"

namespace punctual::deadline {

// The function f in the user's unit of time: a piecewise linear part, plus the
// weighted survival functions (tails) of some continuous distributions.
class Discount {
 public:
  // Errors refer to the field "deadline" or "discount". The time limit is
  // ignored.
  static absl::StatusOr<Discount> Of(const Problem& problem,
                                     MemoryCharge& charge,
                                     SolveContext& context);

  // Replaces survival functions that are slow to evaluate by an interpolant, if
  // the jobs can end at many different times. Afterwards f may be evaluated
  // only at whole units of `time`. The time limit is ignored.
  absl::Status Interpolate(std::span<const Job> jobs, const ExactUnit& time,
                           MemoryCharge& charge, SolveContext& context);

  double operator()(double time) const;
  // Replaces each of the ascending `times` by f at that time. Returns false if
  // the meter stops it.
  [[nodiscard]] bool Apply(std::span<double> times, WorkMeter& meter) const;

  // The effort of one evaluation, in the units of WorkLimit::Spend.
  int64_t effort() const { return kEffortPerLinearPart + effort_of_tails_; }

  bool IsLinear(double from, double to) const;
  // Returns m if f is proportional to exp(-t / m) for all t >= `from`.
  std::optional<double> ExponentialMean(double from) const;

 private:
  struct Tail {
    Curve curve;
    double shift = 0;
    double weight = 0;
  };
  struct PieceCollector;

  // Replaces each of up to kBatch times by the sum of the tails at that time.
  void ReplaceByTails(std::span<double> times) const;

  TimeFunction piecewise_linear_;
  std::vector<Tail> tails_;
  Interpolant interpolant_;  // Approximates the sum of `tails_`.
  int64_t effort_of_tails_ = 0;
};

}  // namespace punctual::deadline
