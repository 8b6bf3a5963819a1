// Sampling and enumeration of the states that a linear program constrains.

#pragma once

#include "core/scheduling/model/dispatching_rule.h"
#include "core/scheduling/model/transitions.h"
#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

// Some or all of the reachable states, without the final state. The start state
// has number 0. Functions return false if the work limit runs out.
class StateSpace {
 public:
  StateSpace(const Model& model, const WorkLimit& work_limit);

  // Adds the states of random trajectories from the start, `steps` in all. Each
  // trajectory is epsilon-greedy around `rule`, with its own random epsilon.
  bool Sample(int steps, DispatchingRule& rule, WorkLimit& work_limit);

  // Adds all remaining reachable states. On failure, those added so far stay.
  bool EnumerateAll(WorkLimit& work_limit);

  bool is_complete() const { return is_complete_; }
  const StateIndex& states() const { return states_; }
  // Returns how often the sampled trajectories visited a state.
  int VisitsTo(uint32_t number) const {
    return number < visits_.size() ? visits_[number] : 0;
  }

  const Transitions& transitions() const { return transitions_; }
  // The objective's value is this cost plus the cost-to-go of the start state.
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
