#include "core/scheduling/linear_programs/state_space.h"

#include <utility>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

StateSpace::StateSpace(const Model& model, const WorkLimit& work_limit)
    : transitions_(model),
      start_(model.start()),
      start_cost_(model.sunk_cost() + transitions_.ClampToHorizon(start_)),
      bits_(RandomBitsFor(model.problem().seed, Stream::kSearching)),
      states_(model.size(), model.machines(), work_limit),
      visits_(work_limit) {}

bool StateSpace::RecordVisit(const State& state, WorkLimit& work_limit) {
  const std::optional<uint32_t> number = states_.Add(state, work_limit);
  if (!number.has_value()) return false;
  while (visits_.size() <= *number) {
    if (!visits_.Append(0, work_limit)) return false;
  }
  ++visits_[*number];
  return true;
}

bool StateSpace::Step(int action, State& state, WorkLimit& work_limit) {
  double beyond = DrawUniform(bits_);
  State next;
  const auto pass = [&](const Transitions::Outcome& outcome) {
    next = outcome.next;
    beyond -= outcome.probability;
    return beyond >= 0;
  };
  if (!transitions_.ForEach(state, action, work_limit, pass) && beyond >= 0) {
    return false;
  }
  state = std::move(next);
  return true;
}

bool StateSpace::Sample(int steps, DispatchingRule& rule,
                        WorkLimit& work_limit) {
  while (steps > 0) {
    const double rate = DrawUniform(bits_);
    for (State state = start_; !state.is_final() && steps > 0; --steps) {
      const ReadyJobs actions = transitions_.ActionsIn(state);
      const std::optional<int> action =
          DrawUniform(bits_) < rate ? actions[bits_() % actions.size()]
                                    : rule.Choose(state, actions, work_limit);
      if (!action.has_value() || !RecordVisit(state, work_limit) ||
          !Step(*action, state, work_limit)) {
        return false;
      }
    }
  }
  return true;
}

bool StateSpace::EnumerateAll(WorkLimit& work_limit) {
  const auto add = [&](const Transitions::Outcome& outcome) {
    return outcome.next.is_final() ||
           (work_limit.Spend(kEffortPerStateLookup) &&
            states_.Add(outcome.next, work_limit).has_value());
  };
  if (!states_.Add(start_, work_limit).has_value()) return false;
  for (uint32_t number = 0; number < states_.size(); ++number) {
    const State state = states_[number];
    for (const int action : transitions_.ActionsIn(state)) {
      if (!transitions_.ForEach(state, action, work_limit, add)) return false;
    }
  }
  is_complete_ = true;
  return true;
}

}  // namespace punctual::scheduling
