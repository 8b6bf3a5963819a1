#include "core/evaluation/process.h"

#include <algorithm>
#include <cassert>

#include "core/distribution/transform.h"

namespace punctual::evaluation {

// Each charge allows for a vector that has just doubled, and for what the
// translation and the evaluators keep beside it.

int Process::AddState(State state, SolveContext& context) {
  if (!context.Charge(charge_, 3 * sizeof(State) + 128)) return kNone;
  states.push_back(std::move(state));
  return static_cast<int>(states.size()) - 1;
}

int Process::MoveFor(int action, int next, SolveContext& context) {
  const auto [found, is_new] =
      move_indexes_.try_emplace({action, next}, static_cast<int>(moves.size()));
  if (is_new) {
    if (!context.Charge(charge_, 384)) return kNone;
    moves.push_back({action, next});
  }
  return found->second;
}

bool Process::AddRun(int state, Steps first, std::span<const int> run_moves,
                     bool is_gap, SolveContext& context) {
  assert(states[state].runs.empty() ||
         first >= states[state].runs.back().first);
  if (!context.Charge(charge_, 2 * (sizeof(Run) + run_moves.size_bytes()))) {
    return false;
  }
  const auto begin = static_cast<int>(choices_.size());
  choices_.insert(choices_.end(), run_moves.begin(), run_moves.end());
  states[state].runs.push_back(
      {first, begin, static_cast<int>(choices_.size()), is_gap});
  return true;
}

Distribution* Process::Keep(const Distribution& duration,
                            SolveContext& context) {
  if (!context.Charge(charge_, BytesOfCopy(duration) + 32)) return nullptr;
  return kept_durations_.emplace_back(std::make_unique<Distribution>(duration))
      .get();
}

const Process::Run& Process::RunAt(int state, Steps left) const {
  return *std::prev(
      std::ranges::upper_bound(states[state].runs, left, {}, &Run::first));
}

}  // namespace punctual::evaluation
