// The linear programming formulation of the Markov decision process.

#pragma once

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scheduling/linear_programs/linear_program.h"
#include "core/scheduling/linear_programs/state_space.h"
#include "core/scheduling/model/basis.h"

namespace punctual::scheduling {

// Bellman's equation as a linear program (Mostagir and Uhan, section 3.1):
//
//   maximise    sum over x of c(x) V(x)
//   subject to  V(x) <= E[g(x, a, y) + alpha V(y)]  for all x and a,
//
// where x is a state, a an action, y the next state, g the cost until then, and
// alpha the discount. V is a weighted sum of basis functions, and c holds the
// state-relevance weights. If every constraint holds, V is a lower bound on the
// optimal cost-to-go. With only some constraints V may exceed it, and the
// program may be unbounded, so the weights are confined to a box.
//
// Errors are as for LinearProgram.
class BellmanProgram {
 public:
  struct Setting {
    double discount = 1;
    // The approximate maximum of each basis function, and (`cost_range`) of the
    // cost-to-go. They scale the program's numbers to order 1.
    std::vector<double> ranges;
    double cost_range = 1;
    // The box: bounds on a weight times its range, as multiples of
    // `cost_range`.
    double lower = 0;
    double upper = 0;
  };

  // `relevance` returns c(x), given the number of state x in `space`.
  static absl::StatusOr<std::unique_ptr<BellmanProgram>> Make(
      const StateSpace& space, Basis& basis, Setting setting,
      absl::FunctionRef<double(uint32_t)> relevance, WorkLimit& work_limit);

  // Adds the constraints of every state in the space.
  absl::Status AddEveryConstraint();

  absl::Status Solve();

  // Checks every state in the space, and returns the largest violation of a
  // constraint. With `adds_constraints`, it adds some of the most violated.
  absl::StatusOr<double> FindViolations(bool adds_constraints);
  // A violation below this is within Clp's accuracy.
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
  // The row that is being built, as a sparse accumulator.
  std::vector<double> row_;
  std::vector<bool> is_touched_;
  std::vector<int> touched_;
};

}  // namespace punctual::scheduling
