#pragma once

#include "absl/functional/function_ref.h"
#include "core/base/work_limit.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// The Markov decision process. An action starts one job. If more can start, the
// next state is at once; otherwise it is when the next job ends.
//
// Past the horizon of the unfinished jobs, time only adds to the cost. So a
// state's clock stops there, and the transition pays for the rest.
class Transitions {
 public:
  struct Outcome {
    double probability;
    double cost;
    int ended;  // The jobs that end in it, which is what a discount counts.
    const State& next;
  };
  // False stops the walk.
  using Visit = absl::FunctionRef<bool(const Outcome&)>;

  // For a policy that reads the clock, it goes on to `least_horizon` anyway.
  explicit Transitions(const Model& model, Steps least_horizon = 0)
      : model_(model), least_horizon_(least_horizon) {}

  // The ready jobs, or kNoJob if there is only waiting. Not for a final state.
  ReadyJobs ActionsIn(const State& state) const;

  // Stops the clock of a state, and returns the cost of the time beyond.
  double ClampToHorizon(State& state) const;

  // False if `visit` or the work limit stopped it.
  bool ForEach(const State& state, int action, WorkLimit& work_limit,
               Visit visit) const;

  const Model& model() const { return model_; }

 private:
  class NextCompletion;

  Steps Horizon(sets::SetView left) const {
    return std::max(least_horizon_, model_.costs().Horizon(left));
  }
  double SetClampedTime(double time, State& state) const;

  const Model& model_;
  const Steps least_horizon_;
};

}  // namespace punctual::scheduling
