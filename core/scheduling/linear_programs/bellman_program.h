#pragma once

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scheduling/linear_programs/basis.h"
#include "core/scheduling/linear_programs/linear_program.h"
#include "core/scheduling/linear_programs/state_space.h"

namespace punctual::scheduling {

// Bellman's equation as a linear program (Mostagir and Uhan, section 3.1):
//
//   maximise    sum over x of c(x) V(x)
//   subject to  V(x) <= E[g(x, a, y) + alpha V(y)]  for all x and a,
//
// where V is a weighted sum of basis functions. If every constraint holds, V is
// nowhere above the best cost-to-go. With only some of them it may be, or be
// unbounded, so the weights are confined to a box.
//
// Errors are as for LinearProgram.
class BellmanProgram {
 public:
  struct Setting {
    double discount = 1;
    // About the greatest value of each function, and of any cost-to-go.
    std::vector<double> ranges;
    double cost_range = 1;
    // On a weight times its range, as a share of the cost range.
    double lower = 0;
    double upper = 0;
  };

  // `relevance` gives c for the number of a state.
  static absl::StatusOr<std::unique_ptr<BellmanProgram>> Make(
      const StateSpace& space, Basis& basis, Setting setting,
      absl::FunctionRef<double(uint32_t)> relevance, WorkLimit& work_limit);

  // Adds those of all the states in the space.
  absl::Status AddEveryConstraint();

  absl::Status Solve();

  // Looks at all the states in the space, and returns the most by which a
  // constraint fails. With `adds_constraints`, it adds some of the worst.
  absl::StatusOr<double> FindViolations(bool adds_constraints);
  // Below this, a constraint holds as well as Clp can make it.
  double tolerance() const { return 1e-8 * setting_.cost_range; }

  const std::vector<double>& weights() const { return weights_; }
  int constraints() const { return program_->rows(); }

 private:
  struct Violation {
    double amount;
    uint32_t state;
    int action;
  };

  BellmanProgram(const StateSpace& space, Basis& basis, Setting setting,
                 WorkLimit& work_limit);

  absl::Status AddConstraint(const State& state, int action);
  bool AddToRow(const State& state, double factor);
  std::optional<Violation> WorstViolationAt(uint32_t number,
                                            std::span<const double> values);

  const StateSpace& space_;
  Basis& basis_;
  const Setting setting_;
  WorkLimit& work_limit_;
  std::optional<LinearProgram> program_;
  std::vector<double> weights_;
  // The row in hand.
  std::vector<double> row_;
  std::vector<bool> is_touched_;
  std::vector<int> touched_;
};

}  // namespace punctual::scheduling
