// Linear approximation of the cost-to-go.

#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/scheduling/model/transitions.h"

namespace punctual::scheduling {

// Basis functions of a state, whose weighted sum approximates the cost-to-go.
// All are 0 in the final state.
class Basis {
 public:
  using Visit = absl::FunctionRef<void(int function, double value)>;

  virtual ~Basis() = default;
  virtual int size() const = 0;

  // Visits each function that may be nonzero in `state`, with its value.
  // Returns false if the work limit runs out.
  virtual bool ForEach(const State& state, WorkLimit& work_limit,
                       Visit visit) = 0;

  std::optional<double> Sum(const State& state, std::span<const double> weights,
                            WorkLimit& work_limit);
};

// One indicator function for each state, which makes the program exact.
class StateBasis final : public Basis {
 public:
  explicit StateBasis(const StateIndex& states) : states_(states) {}

  int size() const override { return static_cast<int>(states_.size()); }
  bool ForEach(const State& state, WorkLimit& work_limit, Visit visit) override;

 private:
  const StateIndex& states_;
};

// One basis function for each Term. The terms hold the problem's job indices,
// and their weights are ignored.
class TermBasis final : public Basis {
 public:
  TermBasis(const Model& model, std::span<const Term> terms);

  int size() const override { return size_; }
  bool ForEach(const State& state, WorkLimit& work_limit, Visit visit) override;

 private:
  struct Function {
    int number;
    Term::Kind kind;
    int other;
  };

  double ValueOf(const Function& function, int job, const State& state,
                 double work) const;

  const Model& model_;
  const int size_;
  std::vector<int> of_work_;                   // The functions of kind kWork.
  std::vector<std::vector<Function>> of_job_;  // The others, by job.
  // The fraction of each job's expected work that is left in the current state.
  std::vector<double> shares_;
};

// Returns the terms that the chosen bases have for the model's jobs.
std::vector<Term> TermsFor(const Model& model,
                           std::span<const ProgramSettings::Basis> bases);

// Returns the discount factor for the costs after `outcome`.
inline double Discounted(double discount, const Transitions::Outcome& outcome) {
  return outcome.ended == 1 ? discount : std::pow(discount, outcome.ended);
}

}  // namespace punctual::scheduling
