#pragma once

#include <span>
#include <vector>

namespace punctual::sets {

// The subgradient method, which maximises a Lagrangian bound over its
// multipliers. Each direction is deflected towards the previous one (the
// average direction strategy of Sherali and Ulular), and the step size is
// halved when the bound stalls. The caller alternates between solving its
// relaxation at `multipliers()` and calling Step.
class SubgradientMethod {
 public:
  // The step size is halved after `patience` steps in a row that barely improve
  // the bound.
  SubgradientMethod(std::vector<double> multipliers, int patience);

  // The multipliers at which to solve the relaxation next.
  const std::vector<double>& multipliers() const { return multipliers_; }

  // Moves the multipliers. `bound` and `violations` (the subgradient) are the
  // relaxation's value and constraint violations at `multipliers()`. `target`
  // is an upper estimate of the best possible bound, such as the cost of a
  // plan.
  void Step(double bound, std::span<const double> violations, double target);

  // The multipliers that gave `best_bound()`.
  const std::vector<double>& best() const { return best_; }
  double best_bound() const { return best_bound_; }
  bool has_converged() const;

  // Restarts a converged method from the best multipliers with more patience,
  // in case it converged too soon. It does nothing if the previous restart
  // closed little of the gap to `target`.
  void Restart(double target);

 private:
  std::vector<double> multipliers_;
  std::vector<double> best_;
  std::vector<double> direction_;
  double best_bound_;
  double bound_at_restart_;
  double step_size_ = 1;
  int patience_;
  int stalls_ = 0;  // The latest steps in a row that barely improved the bound.
};

}  // namespace punctual::sets
