#pragma once

#include <cmath>
#include <optional>

#include "core/base/enumeration.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/base/unit.h"

namespace punctual {

inline constexpr double kInfinity = HUGE_VAL;

// The cost of the best plan so far and the best bound, which it reports as
// progress. To maximise, take costs below 0 and a unit below 0.
class Gap {
 public:
  // It is closed once it is at most `epsilon` times the cost.
  Gap(const CostUnit& unit, double epsilon, SolveContext& context)
      : unit_(unit), epsilon_(epsilon), context_(context) {}

  // Whether a plan of this cost is the best so far.
  bool Improve(double value);

  // No plan costs less than `bound`, which comes from a relaxation.
  void RaiseBound(double bound);

  // As RaiseBound, for a relaxation of only the plans that cost less than
  // `cutoff()`.
  void RaiseBoundBelowCutoff(double bound);

  // The best plan so far is optimal by a theorem, with no search.
  void ProveByRule() { RaiseBound(kInfinity); }

  // A search has offered the best of all plans that cost less than `cutoff`,
  // but for those that `search` records as missed.
  void ProveBySearch(const Enumeration& search, double cutoff = kInfinity);

  // A state whose bound is this or more leads to nothing worth finding. It
  // never rises.
  double cutoff() const { return cutoff_; }

  // Whether nothing is left to find.
  bool is_settled() const { return bound_ >= goal_; }

  bool has_plan() const { return value_ < kInfinity; }
  double value() const { return value_; }
  double bound() const { return bound_; }
  double epsilon() const { return epsilon_; }

  // The termination is `limit` if this is not settled and has not run out of
  // time.
  void Conclude(Termination limit, Outcome& outcome) const;

 private:
  bool IsWhole(double amount) const;
  double NoiseOfWhole(double amount) const;
  std::optional<double> InUsersUnit(double amount) const;
  void Report() const;

  const CostUnit unit_;
  const double epsilon_;
  SolveContext& context_;
  double value_ = kInfinity;
  double bound_ = -kInfinity;
  double goal_ = kInfinity;  // The bound that is good enough.
  double cutoff_ = kInfinity;
};

}  // namespace punctual
