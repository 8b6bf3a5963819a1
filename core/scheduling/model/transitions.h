// The actions and transitions of the Markov decision process.

#pragma once

#include "absl/functional/function_ref.h"
#include "core/base/work_limit.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// An action starts one job. If another job can then start, the next state is at
// the same time; otherwise it is at the next completion.
//
// Beyond the horizon of the unfinished jobs (see Costs::Horizon), the time
// affects the cost linearly and no decision. A state's time is therefore
// clamped to the horizon, and the transition's cost includes the excess.
class Transitions {
 public:
  struct Outcome {
    double probability;
    double cost;
    // The number of jobs that complete. The discount applies once for each.
    int ended;
    const State& next;
  };
  // A visitor returns false to stop the iteration.
  using Visit = absl::FunctionRef<bool(const Outcome&)>;

  // Times are never clamped below `least_horizon`, which a policy that depends
  // on the time needs.
  explicit Transitions(const Model& model, Steps least_horizon = 0)
      : model_(model), least_horizon_(least_horizon) {}

  // Returns the ready jobs, or only kNoJob if the sole action is to wait. The
  // state must not be final.
  ReadyJobs ActionsIn(const State& state) const;

  // Clamps the state's time to its horizon, and returns the cost of the excess.
  double ClampToHorizon(State& state) const;

  // Visits each outcome of taking `action` in `state`. Returns false if `visit`
  // or the work limit stopped it.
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
