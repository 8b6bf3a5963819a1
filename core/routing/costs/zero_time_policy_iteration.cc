#include "core/routing/costs/zero_time_policy_iteration.h"

#include <algorithm>
#include <cmath>

#include "absl/container/flat_hash_map.h"
#include "core/base/cap.h"
#include "core/routing/sweep/block_argmax.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Policy iteration needs a few rounds in practice, but has no polynomial bound
// that holds under round-off.
PUNCTUAL_DEFINE_CAP(kRoundsPerOption, "routing.policy_rounds_per_option", 100,
                    0);

// Expected times within this share of each other are equal.
constexpr double kTimeTolerance = 1e-9;
// This exceeds the relative error of a few double-double operations.
constexpr double kDoubleDoubleRoundOff = 1e-31;
// A loop with a smaller exit chance is traversed so often that round-off can
// add up to a visible error.
constexpr double kMinPreciseExit = 1e-20;

double MagnitudeOf(DoubleDouble value) {
  return std::max(1.0, std::abs(value.high));
}

}  // namespace

ZeroTimePolicyIteration::ZeroTimePolicyIteration(std::span<const int> members,
                                                 Steps left,
                                                 const Network& network,
                                                 const Windows& windows,
                                                 const Durations& durations)
    : chosen_(members.size(), kNone),
      savings_(members.size()),
      negated_detours_(members.size()) {
  const Problem& problem = *network.problem;
  absl::flat_hash_map<int, int> indexes;
  for (int member_index = 0; const int node : members)
    indexes[node] = member_index++;
  for (const int node : members) {
    const ActiveArcs active = windows.ActiveAt(network.timeline, node, left);
    until_ = active.until;
    for (int index = active.begin; index < active.end; ++index) {
      const Arc& arc = windows.arcs[index];
      Option& option = options_.emplace_back(Option{index, indexes[node]});
      const auto head = indexes.find(arc.head);
      const convolution::DelayedFilter taps = {arc.lag, durations[index]};
      if (head == indexes.end() || taps.AtZero() == 0) continue;
      option.head = head->second;
      option.exit =
          StepChanceOf(network.times->duration(arc.entry), problem.grid, taps);
      if (option.exit.chance > 0 && option.exit.chance < kMinPreciseExit) {
        imprecise_arc_ = index;
      }
      if (option.exit.IsNone()) {
        option.exit = {};
      } else {
        least_exit_ = std::min(least_exit_, option.exit.chance);
      }
    }
    if (problem.time_of_day.has_value()) {
      options_.push_back({kWait, indexes[node]});
    }
  }
  FindProperPolicy();
}

void ZeroTimePolicyIteration::FindProperPolicy() {
  std::vector<std::vector<int>> entries(chosen_.size());
  std::vector<int> settled;
  const auto choose = [&](int index) {
    const int tail = options_[index].tail;
    if (chosen_[tail] != kNone) return;
    chosen_[tail] = index;
    settled.push_back(tail);
  };
  for (int index = 0; index < std::ssize(options_); ++index) {
    if (options_[index].exit.chance > 0) {
      choose(index);
    } else {
      entries[options_[index].head].push_back(index);
    }
  }
  for (size_t next = 0; next < settled.size();) {
    std::ranges::for_each(entries[settled[next++]], choose);
  }
}

bool ZeroTimePolicyIteration::Choose(convolution::Engine& engine) {
  // The members may wait or reach each other, so either all can exit or none
  // can.
  if (chosen_[0] == kNone) return true;
  previous_ = chosen_;
  is_allowed_.assign(options_.size(), true);
  if (!Iterate(Criterion::kSaving, engine)) return false;
  best_chosen_ = chosen_;
  best_savings_ = savings_;

  if (!BreakTies(Ties::kPerTraversal, engine)) return false;
  if (!IsAsGoodAsBest() && !BreakTies(Ties::kOverAllTraversals, engine))
    return false;
  NoteImpreciseLoops();
  return true;
}

ZeroTimePolicyIteration::Choice ZeroTimePolicyIteration::choice(
    int member_index) const {
  if (chosen_[member_index] == kNone) return {kNone, 0, 0};
  return {ChosenAt(member_index).arc, savings_[member_index].high,
          -negated_detours_[member_index].high};
}

bool ZeroTimePolicyIteration::BreakTies(Ties ties,
                                        convolution::Engine& engine) {
  for (int index = 0; const Option& option : options_) {
    const double tolerance =
        ties == Ties::kPerTraversal
            ? kChanceTolerance * MagnitudeOf(best_savings_[option.tail])
            : ToleranceOverAllTraversals(option, best_savings_);
    is_allowed_[index++] =
        AdvantageOf(option, Criterion::kSaving, best_savings_) >= -tolerance;
  }
  // Starting from the last step's choices keeps the policy from alternating
  // between equal edges.
  const bool previous_is_allowed = std::ranges::all_of(
      previous_, [&](int index) { return is_allowed_[index]; });
  chosen_ = previous_is_allowed ? previous_ : best_chosen_;
  if (!Iterate(Criterion::kTime, engine)) return false;
  if (chosen_ == best_chosen_) {
    savings_ = best_savings_;
  } else {
    Evaluate(Criterion::kSaving);
  }
  return true;
}

bool ZeroTimePolicyIteration::IsAsGoodAsBest() const {
  return std::ranges::equal(
      savings_, best_savings_, [](DoubleDouble saving, DoubleDouble best) {
        return (best - saving).high <= 2 * kChanceTolerance * MagnitudeOf(best);
      });
}

DoubleDouble ZeroTimePolicyIteration::ActionValue(const Option& option,
                                                  Criterion criterion,
                                                  const Values& values) {
  const DoubleDouble own = {criterion == Criterion::kSaving ? option.score
                                                            : -option.detour};
  if (option.head == kNone) return own;
  const DoubleDouble later = values[option.head];
  return own + (later - option.exit.chance * later);
}

double ZeroTimePolicyIteration::AdvantageOf(const Option& option,
                                            Criterion criterion,
                                            const Values& values) {
  return (ActionValue(option, criterion, values) - values[option.tail]).high;
}

// Within a step, a trip takes an option at most 1 / exit times on average. One
// that never exits is on a loop with another that does.
double ZeroTimePolicyIteration::ToleranceOverAllTraversals(
    const Option& option, const Values& savings) const {
  const double noise =
      kDoubleDoubleRoundOff * static_cast<double>(savings.size() + 8);
  return MagnitudeOf(savings[option.tail]) *
         std::max(kChanceTolerance * std::max(option.exit.chance, least_exit_),
                  noise);
}

bool ZeroTimePolicyIteration::Iterate(Criterion criterion,
                                      convolution::Engine& engine) {
  const int64_t most_rounds = kRoundsPerOption.value() * std::ssize(options_);
  for (int64_t round = 0;; ++round) {
    if (!engine.Spend(kNanosPerZeroTimeOption * std::ssize(options_)))
      return false;
    Evaluate(criterion);
    if (!Improve(criterion)) return true;
    if (round < most_rounds) continue;
    kRoundsPerOption.MarkReached();
    if (criterion == Criterion::kSaving) is_optimal_ = false;
    Evaluate(criterion);
    return true;
  }
}

bool ZeroTimePolicyIteration::Improve(Criterion criterion) {
  const Values& values = ValuesBy(criterion);
  advantages_.assign(chosen_.size(), 0);
  bool changed = false;
  for (int index = 0; index < std::ssize(options_); ++index) {
    const Option& option = options_[index];
    if (!is_allowed_[index] || index == chosen_[option.tail]) continue;
    const double advantage = AdvantageOf(option, criterion, values);
    const double tolerance =
        criterion == Criterion::kSaving
            ? ToleranceOverAllTraversals(option, values)
            : kTimeTolerance * std::abs(values[option.tail].high);
    if (advantage <= advantages_[option.tail] + tolerance) continue;
    advantages_[option.tail] = advantage;
    chosen_[option.tail] = index;
    changed = true;
  }
  return changed;
}

// The policy evaluation step. Each member has one successor, so the choices
// form trees that lead into loops.
void ZeroTimePolicyIteration::Evaluate(Criterion criterion) {
  Values& values = ValuesBy(criterion);
  marks_.assign(chosen_.size(), Mark::kNew);
  loop_starts_.clear();
  for (int start = 0; start < std::ssize(chosen_); ++start) {
    int at = start;
    for (; at != kNone && marks_[at] == Mark::kNew; at = ChosenAt(at).head) {
      marks_[at] = Mark::kOnPath;
      path_.push_back(at);
    }
    if (at != kNone && marks_[at] == Mark::kOnPath) EvaluateLoop(criterion, at);
    for (; !path_.empty(); path_.pop_back()) {
      const int member = path_.back();
      if (marks_[member] != Mark::kKnown) {
        values[member] = ActionValue(ChosenAt(member), criterion, values);
      }
      marks_[member] = Mark::kKnown;
    }
  }
}

// Finds the value of `start`. The loop is the end of `path_` from there on.
void ZeroTimePolicyIteration::EvaluateLoop(Criterion criterion, int start) {
  Values& values = ValuesBy(criterion);
  // This computes the value of one traversal from `start`, and the chance of
  // not returning to it.
  values[start] = {};
  DoubleDouble leaving;
  for (auto member = path_.rbegin();; ++member) {
    const Option& option = ChosenAt(*member);
    values[*member] = ActionValue(option, criterion, values);
    leaving = DoubleDouble{option.exit.chance} +
              (leaving - option.exit.chance * leaving);
    if (*member == start) break;
  }
  values[start] = values[start] /
                  (leaving.high > 0 ? leaving : DoubleDouble{kMinStepChance});
  marks_[start] = Mark::kKnown;
  loop_starts_.push_back(start);
}

void ZeroTimePolicyIteration::NoteImpreciseLoops() {
  for (const int start : loop_starts_) {
    StepChance sum;
    const Option* worst = &ChosenAt(start);
    int at = start;
    do {
      const Option& option = ChosenAt(at);
      sum.chance += option.exit.chance;
      sum.truncated += option.exit.truncated;
      if (option.exit.truncated > worst->exit.truncated) worst = &option;
      at = option.head;
    } while (at != start);
    if (sum.IsImprecise()) imprecise_arc_ = worst->arc;
  }
}

}  // namespace punctual::routing
