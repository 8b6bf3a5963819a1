#include "core/scheduling/state_space.h"

#include <utility>

namespace punctual::scheduling {

StateSpace::StateSpace(const Model& model, const Allowance& allowance)
    : transitions_(model),
      start_(model.start()),
      start_cost_(model.sunk_cost() + transitions_.Settle(start_)),
      bits_(BitsFor(model.problem().seed, Stream::kSearching)),
      states_(model.size(), model.machines(), allowance),
      visits_(allowance) {}

bool StateSpace::Note(const State& state, Allowance& allowance) {
  const std::optional<uint32_t> number = states_.Add(state, allowance);
  if (!number.has_value()) return false;
  while (visits_.size() <= *number) {
    if (!visits_.Append(0, allowance)) return false;
  }
  ++visits_[*number];
  return true;
}

bool StateSpace::Step(int action, State& state, Allowance& allowance) {
  double beyond = DrawUniform(bits_);
  State next;
  const auto pass = [&](const Transitions::Outcome& outcome) {
    next = outcome.next;
    beyond -= outcome.probability;
    return beyond >= 0;
  };
  if (!transitions_.ForEach(state, action, allowance, pass) && beyond >= 0) {
    return false;
  }
  state = std::move(next);
  return true;
}

bool StateSpace::Sample(int steps, Decider& decider, Allowance& allowance) {
  while (steps > 0) {
    const double rate = DrawUniform(bits_);
    for (State state = start_; !state.is_final() && steps > 0; --steps) {
      const Ready actions = transitions_.ActionsIn(state);
      const std::optional<int> action =
          DrawUniform(bits_) < rate ? actions[bits_() % actions.size()]
                                    : decider.Choose(state, actions, allowance);
      if (!action.has_value() || !Note(state, allowance) ||
          !Step(*action, state, allowance)) {
        return false;
      }
    }
  }
  return true;
}

bool StateSpace::Complete(Allowance& allowance) {
  const auto add = [&](const Transitions::Outcome& outcome) {
    return outcome.next.is_final() ||
           (allowance.Spend(60) &&
            states_.Add(outcome.next, allowance).has_value());
  };
  if (!states_.Add(start_, allowance).has_value()) return false;
  for (uint32_t number = 0; number < states_.size(); ++number) {
    const State state = states_[number];
    for (const int action : transitions_.ActionsIn(state)) {
      if (!transitions_.ForEach(state, action, allowance, add)) return false;
    }
  }
  is_complete_ = true;
  return true;
}

}  // namespace punctual::scheduling
