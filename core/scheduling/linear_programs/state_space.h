#pragma once

#include "core/scheduling/model/transitions.h"
#include "core/scheduling/policies/dispatching_rule.h"
#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

// Some or all of the states that a policy can reach, but for the final one. The
// start is the first. Functions return false if the work limit runs out.
class StateSpace {
 public:
  StateSpace(const Model& model, const WorkLimit& work_limit);

  // Walks from the start for this many steps. Each walk leaves the decider's
  // choice for a random one, at a rate of its own.
  bool Sample(int steps, DispatchingRule& rule, WorkLimit& work_limit);

  // Adds all the others. If it fails, some stay.
  bool EnumerateAll(WorkLimit& work_limit);

  bool is_complete() const { return is_complete_; }
  const StateIndex& states() const { return states_; }
  // By the walks.
  int VisitsTo(uint32_t number) const {
    return number < visits_.size() ? visits_[number] : 0;
  }

  const Transitions& transitions() const { return transitions_; }
  // The value is this plus the cost-to-go of the start.
  double start_cost() const { return start_cost_; }

 private:
  bool RecordVisit(const State& state, WorkLimit& work_limit);
  bool Step(int action, State& state, WorkLimit& work_limit);

  const Transitions transitions_;
  State start_;
  const double start_cost_;
  RandomBits bits_;
  StateIndex states_;
  Buffer<int> visits_;
  bool is_complete_ = false;
};

}  // namespace punctual::scheduling
