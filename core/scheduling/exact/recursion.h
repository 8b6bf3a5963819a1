// The exact dynamic program for any number of machines.

#pragma once

#include <optional>

#include "core/scheduling/exact/exact_answer.h"
#include "core/scheduling/model/dispatching_rule.h"
#include "core/scheduling/model/transitions.h"

namespace punctual::scheduling {

// Solves Bellman's equation by memoized recursion over the reachable states. If
// `rule` is not null, it evaluates that policy instead of optimising.
//
// With K feasible (precedence-closed) sets of jobs and L possible durations for
// each job, there are up to K (n L)^(m - 1) states for each step until the last
// due date.
//
// Functions return nullopt or false if the work limit runs out.
class MemoizedRecursion {
 public:
  MemoizedRecursion(const Model& model, DispatchingRule* rule,
                    WorkLimit& work_limit);

  // Returns the expected value of the objective from the start state.
  std::optional<double> Value();

  // Returns the value, the first decisions and the tables. It evaluates every
  // action, even with a rule.
  std::optional<ExactAnswer> Answer();

  // After Answer, the most that changing one of the rule's decisions would
  // gain.
  double regret() const { return regret_; }

 private:
  struct Entry {
    double value;
    int action;
  };

  std::optional<Entry> ValueState(const State& state);
  std::optional<double> ActionValue(const State& state, int action);
  // Returns the numbers of the states in a scope, sorted by stage and time.
  std::optional<Buffer<uint32_t>> StatesIn(Scope scope);
  bool Tabulate(StoredTable<Run>& table);
  bool Tabulate(StoredTable<double>& table);

  const Model& model_;
  DispatchingRule* const rule_;
  WorkLimit& work_limit_;
  const Transitions transitions_;
  State start_;
  const double start_cost_;
  // Whether to evaluate the actions that the rule does not choose.
  bool visits_all_ = false;
  double regret_ = 0;
  StateIndex states_;
  Buffer<Entry> entries_;
};

}  // namespace punctual::scheduling
