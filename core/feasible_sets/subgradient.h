#pragma once

#include <span>
#include <vector>

namespace punctual::sets {

// Raises a Lagrangian bound by subgradient steps, each bent towards the one
// before (Sherali and Ulular's average direction). The steps shrink when the
// bound stalls.
class SubgradientMethod {
 public:
  // It takes `patience` steps without a better bound before it shortens them.
  SubgradientMethod(std::vector<double> multipliers, int patience);

  // At which to solve the relaxation next.
  const std::vector<double>& multipliers() const { return multipliers_; }

  // Takes the relaxation's value and its violations there. `target` is a little
  // above the best bound that there can be, such as the value of a plan.
  void Step(double bound, std::span<const double> violations, double target);

  const std::vector<double>& best() const { return best_; }
  double best_bound() const { return best_bound_; }
  bool has_converged() const;

  // It may have converged too soon. This goes on from the best with more
  // patience, unless the last time it closed little of the gap to `target`.
  void Resume(double target);

 private:
  std::vector<double> multipliers_;
  std::vector<double> best_;
  std::vector<double> direction_;
  double best_bound_;
  double resumed_at_;  // The best bound then.
  double stride_ = 1;
  int patience_;
  int stalls_ = 0;
};

}  // namespace punctual::sets
