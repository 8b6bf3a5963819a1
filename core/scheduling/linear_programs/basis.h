#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/scheduling/model/transitions.h"
#include "core/scheduling/policies/dispatching_rule.h"

namespace punctual::scheduling {

// Functions of a state, whose weighted sum stands for the cost-to-go. All are 0
// in the final state.
class Basis {
 public:
  using Visit = absl::FunctionRef<void(int function, double value)>;

  virtual ~Basis() = default;
  virtual int size() const = 0;

  // Visits those that may not be 0. False if the work limit runs out.
  virtual bool ForEach(const State& state, WorkLimit& work_limit,
                       Visit visit) = 0;

  std::optional<double> Sum(const State& state, std::span<const double> weights,
                            WorkLimit& work_limit);
};

// One indicator for each state, which makes the program exact.
class StateBasis final : public Basis {
 public:
  explicit StateBasis(const StateIndex& states) : states_(states) {}

  int size() const override { return static_cast<int>(states_.size()); }
  bool ForEach(const State& state, WorkLimit& work_limit, Visit visit) override;

 private:
  const StateIndex& states_;
};

// The terms have the problem's numbers for jobs, and their weights play no
// part.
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
  std::vector<int> of_work_;
  std::vector<std::vector<Function>> of_job_;
  std::vector<double> shares_;  // Of each job's work, in the state in hand.
};

// The terms of a choice of bases, for the model's jobs.
std::vector<Term> TermsFor(const Model& model,
                           std::span<const ProgramSettings::Basis> bases);

// Takes the action that is best if the weighted sum is the cost-to-go.
class GreedyRule final : public DispatchingRule {
 public:
  GreedyRule(const Model& model, std::shared_ptr<Basis> basis,
             std::vector<double> weights, double discount);
  GreedyRule(const Model& model, const Greedy& greedy);

  bool Rank(const State& state, std::span<const int> ready,
            std::span<double> keys, WorkLimit& work_limit) override;

 private:
  const Transitions transitions_;
  const std::shared_ptr<Basis> basis_;
  std::vector<double> weights_;
  const double discount_;
};

// The factor on what follows an outcome.
inline double Discounted(double discount, const Transitions::Outcome& outcome) {
  return outcome.ended == 1 ? discount : std::pow(discount, outcome.ended);
}

}  // namespace punctual::scheduling
