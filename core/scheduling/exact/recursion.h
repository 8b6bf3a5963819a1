#pragma once

#include <optional>

#include "core/scheduling/exact/exact_answer.h"
#include "core/scheduling/model/transitions.h"
#include "core/scheduling/policies/dispatching_rule.h"

namespace punctual::scheduling {

// Bellman's equation on any number of machines, over the states that can be
// reached, each of which is valued once. With a decider it values that policy.
//
// With K feasible sets and L possible durations for each job, there are up to
// K (n L)^(m - 1) states, times the steps to the last due date.
//
// Functions return nothing or false if the work limit runs out.
class MemoizedRecursion {
 public:
  MemoizedRecursion(const Model& model, DispatchingRule* rule,
                    WorkLimit& work_limit);

  // Of the objective, from the start.
  std::optional<double> Value();

  // Also the first decisions and the tables. It tries every action.
  std::optional<ExactAnswer> Answer();

  // After that, the most by which one of the decider's choices can be bettered.
  double regret() const { return regret_; }

 private:
  struct Entry {
    double value;
    int action;
  };

  std::optional<Entry> ValueState(const State& state);
  std::optional<double> ActionValue(const State& state, int action);
  // The numbers of the states in a scope, by stage and time.
  std::optional<Buffer<uint32_t>> StatesIn(Scope scope);
  bool Tabulate(StoredTable<Run>& table);
  bool Tabulate(StoredTable<double>& table);

  const Model& model_;
  DispatchingRule* const rule_;
  WorkLimit& work_limit_;
  const Transitions transitions_;
  State start_;
  const double start_cost_;
  bool visits_all_ = false;  // Also what the decider never comes to.
  double regret_ = 0;
  StateIndex states_;
  Buffer<Entry> entries_;
};

}  // namespace punctual::scheduling
