#include "core/scheduling/model/transitions.h"

#include <algorithm>
#include <cassert>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

// Enumerates the times at which the next completion can occur, and for each
// time the subsets of running jobs that can complete together.
class Transitions::NextCompletion {
 public:
  NextCompletion(const Transitions& transitions, const State& state,
                 WorkLimit& work_limit, Visit visit)
      : transitions_(transitions),
        model_(transitions.model_),
        state_(state),
        holding_(model_.costs().HoldingRate(state.left)),
        work_limit_(work_limit),
        visit_(visit) {
    for (const auto [job, age] : state.running) {
      clocks_.push_back({&model_.distribution(job),
                         model_.distribution(job).FirstAbove(age)});
    }
  }

  // Visits the outcomes, with their probabilities multiplied by `chance`.
  bool Run(double chance) {
    if (clocks_.size() == 1 &&
        state_.time >= transitions_.Horizon(state_.left)) {
      // All costs are linear in the duration, so only its mean matters.
      clocks_[0].ends = true;
      return Emit(chance, clocks_[0].distribution->MeanResidualLife(
                              state_.running[0].age));
    }
    while (chance > 0) {
      Steps delay = kBeyondHorizon;
      for (size_t i = 0; i < clocks_.size(); ++i) {
        delay = std::min(delay, DelayOf(i));
      }
      if (!Branch(0, chance, delay, false)) return false;
      for (size_t i = 0; i < clocks_.size(); ++i) {
        if (DelayOf(i) > delay) continue;
        chance *= clocks_[i].Survival();
        ++clocks_[i].next;
      }
    }
    return true;
  }

 private:
  struct Clock {
    const DiscreteDuration* distribution;
    size_t next;  // The index of the shortest duration that is still possible.
    bool ends = false;

    double Hazard() const {
      return distribution->masses()[next] / distribution->MassFrom(next);
    }
    double Survival() const {
      return distribution->MassFrom(next + 1) / distribution->MassFrom(next);
    }
  };

  Steps DelayOf(size_t i) const {
    return clocks_[i].distribution->steps()[clocks_[i].next] -
           state_.running[i].age;
  }

  // Branches on whether each running job from `i` on completes after `delay`.
  bool Branch(size_t i, double chance, Steps delay, bool any_ends) {
    while (i < clocks_.size() && DelayOf(i) > delay) ++i;
    if (i == clocks_.size()) return !any_ends || Emit(chance, delay);
    Clock& clock = clocks_[i];
    clock.ends = true;
    const bool goes_on = Branch(i + 1, chance * clock.Hazard(), delay, true);
    clock.ends = false;
    const double survival = clock.Survival();
    return goes_on &&
           (survival == 0 || Branch(i + 1, chance * survival, delay, any_ends));
  }

  bool Emit(double chance, double delay) {
    const double time = static_cast<double>(state_.time) + delay;
    State next = {0, state_.left, {}};
    double cost = holding_ * delay;
    for (size_t i = 0; i < clocks_.size(); ++i) {
      const auto [job, age] = state_.running[i];
      if (clocks_[i].ends) {
        sets::Erase(next.left, job);
        cost += model_.costs().CompletionCost(job, time);
      } else {
        next.running.push_back({job, age + static_cast<Steps>(delay)});
      }
    }
    cost += transitions_.SetClampedTime(time, next);
    const auto ended = static_cast<int>(clocks_.size() - next.running.size());
    return work_limit_.Spend(kEffortPerOutcome +
                             kEffortPerJobOfOutcome * model_.size() +
                             kEffortPerClockOfOutcome * std::ssize(clocks_)) &&
           visit_({chance, cost, ended, next});
  }

  const Transitions& transitions_;
  const Model& model_;
  const State& state_;
  const double holding_;
  WorkLimit& work_limit_;
  const Visit visit_;
  absl::InlinedVector<Clock, 8> clocks_;
};

ReadyJobs Transitions::ActionsIn(const State& state) const {
  assert(!state.is_final());
  ReadyJobs actions = model_.ReadyIn(state);
  if (actions.empty()) actions.push_back(kNoJob);
  return actions;
}

double Transitions::SetClampedTime(double time, State& state) const {
  const Steps horizon = Horizon(state.left);
  state.time = static_cast<int64_t>(std::min<double>(time, horizon));
  return time > horizon ? (time - horizon) * model_.costs().Slope(state.left)
                        : 0;
}

double Transitions::ClampToHorizon(State& state) const {
  return SetClampedTime(static_cast<double>(state.time), state);
}

bool Transitions::ForEach(const State& state, int action, WorkLimit& work_limit,
                          Visit visit) const {
  if (!work_limit.Spend(kEffortPerAction + model_.costs().effort()))
    return false;
  if (action == kNoJob)
    return NextCompletion(*this, state, work_limit, visit).Run(1);
  const DiscreteDuration& distribution = model_.distribution(action);
  if (distribution.min() == 0) {
    State next = state;
    sets::Erase(next.left, action);
    const double cost =
        model_.costs().CompletionCost(action, static_cast<double>(state.time)) +
        ClampToHorizon(next);
    if (!visit({distribution.masses()[0], cost, 1, next})) return false;
    if (distribution.max() == 0) return true;
  }
  State started = state;
  started.Start(action);
  if (!model_.ReadyIn(started).empty()) {
    return visit({distribution.Survival(0), 0, 0, started});
  }
  return NextCompletion(*this, started, work_limit, visit)
      .Run(distribution.Survival(0));
}

}  // namespace punctual::scheduling
