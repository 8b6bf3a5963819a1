#pragma once

#include <cmath>
#include <optional>

#include "core/base/enumeration.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/base/unit.h"

namespace punctual {

inline constexpr double kInfinity = HUGE_VAL;

// The optimality gap of a minimisation: the cost of the incumbent (the best
// plan so far) and the best lower bound. It reports both as progress. To
// maximise, negate the costs and the unit.
class Gap {
 public:
  // The gap counts as closed once it is at most `epsilon` times the cost.
  Gap(const CostUnit& unit, double epsilon, SolveContext& context)
      : unit_(unit), epsilon_(epsilon), context_(context) {}

  // Records a plan of this cost, and returns whether it is the new incumbent.
  bool Improve(double value);

  // Records that no plan costs less than `bound`, which comes from a
  // relaxation.
  void RaiseBound(double bound);

  // As RaiseBound, for a relaxation of only the plans that cost less than
  // `cutoff()`.
  void RaiseBoundBelowCutoff(double bound);

  // Records that the incumbent is optimal by a theorem, with no search.
  void ProveByRule() { RaiseBound(kInfinity); }

  // Records that a search has passed to Improve the best of all plans that cost
  // less than `cutoff`, except for those that `search` records as missed.
  void ProveBySearch(const Enumeration& search, double cutoff = kInfinity);

  // A state whose lower bound is at least the cutoff can be pruned. The cutoff
  // never rises.
  double cutoff() const { return cutoff_; }

  // Whether the gap is closed, or the problem is proved infeasible.
  bool is_settled() const { return bound_ >= target_bound_; }

  bool has_plan() const { return value_ < kInfinity; }
  double value() const { return value_; }
  double bound() const { return bound_; }
  double epsilon() const { return epsilon_; }

  // Writes the value, the bound and the termination to `outcome`. The
  // termination is `limit` if the gap is open and the solve was not
  // interrupted.
  void Conclude(Termination limit, Outcome& outcome) const;

 private:
  bool IsWhole(double amount) const;
  double IntegralityTolerance(double amount) const;
  std::optional<double> InUsersUnit(double amount) const;
  void Report() const;

  const CostUnit unit_;
  const double epsilon_;
  SolveContext& context_;
  double value_ = kInfinity;
  double bound_ = -kInfinity;
  double target_bound_ = kInfinity;  // The bound that closes the gap.
  double cutoff_ = kInfinity;
};

}  // namespace punctual
