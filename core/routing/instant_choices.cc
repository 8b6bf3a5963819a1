#include "core/routing/instant_choices.h"

#include <algorithm>
#include <cmath>

#include "absl/container/flat_hash_map.h"
#include "core/base/cap.h"
#include "core/routing/contest.h"

namespace punctual::routing {
namespace {

// Policy iteration needs a few rounds in practice, but has no polynomial bound
// that holds under round-off.
PUNCTUAL_DEFINE_CAP(kRoundsPerOption, "routing.policy_rounds_per_option", 100,
                    0);

// Expected times within this share of each other are equal.
constexpr double kTimeTolerance = 1e-9;
// Above the relative error of a few double-double operations.
constexpr double kDoubleDoubleNoise = 1e-31;
// Over more than 1 / this many laps, that noise can add up to a visible error.
constexpr double kMinPreciseExit = 1e-20;

double MagnitudeOf(DoubleDouble value) {
  return std::max(1.0, std::abs(value.high));
}

}  // namespace

InstantChoices::InstantChoices(std::span<const int> members,
                               const Network& network, const Windows& windows,
                               const Durations& durations)
    : chosen_(members.size(), kNone),
      savings_(members.size()),
      negated_detours_(members.size()) {
  const Problem& problem = *network.problem;
  absl::flat_hash_map<int, int> places;
  for (int place = 0; const int node : members) places[node] = place++;
  for (const int node : members) {
    for (int index = windows.first_arc[node];
         index < windows.first_arc[node + 1]; ++index) {
      const Arc& arc = windows.arcs[index];
      Option& option = options_.emplace_back(Option{index, places[node]});
      const auto head = places.find(arc.head);
      const convolution::DelayedFilter taps = {arc.lag, durations[index]};
      if (head == places.end() || taps.AtZero() == 0) continue;
      option.head = head->second;
      option.exit =
          StepChanceOf(problem.edges[arc.edge].duration, problem.grid, taps);
      if (option.exit.chance > 0 && option.exit.chance < kMinPreciseExit) {
        imprecise_arc_ = index;
      }
      if (option.exit.IsNone()) {
        option.exit = {};
      } else {
        least_exit_ = std::min(least_exit_, option.exit.chance);
      }
    }
  }
  FindWaysOut();
}

void InstantChoices::FindWaysOut() {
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

bool InstantChoices::Choose(convolution::Engine& engine) {
  // The members reach each other, so all have a way out or none has.
  if (chosen_[0] == kNone) return true;
  held_ = chosen_;
  is_allowed_.assign(options_.size(), true);
  if (!Iterate(Criterion::kSaving, engine)) return false;
  best_chosen_ = chosen_;
  best_savings_ = savings_;

  if (!BreakTies(Ties::kOnOneLap, engine)) return false;
  if (!IsAsGoodAsBest() && !BreakTies(Ties::kOnAllLaps, engine)) return false;
  NoteImpreciseLoops();
  return true;
}

InstantChoices::Choice InstantChoices::choice(int place) const {
  if (chosen_[place] == kNone) return {kNone, 0, 0};
  return {ChosenAt(place).arc, savings_[place].high,
          -negated_detours_[place].high};
}

bool InstantChoices::BreakTies(Ties ties, convolution::Engine& engine) {
  for (int index = 0; const Option& option : options_) {
    const double tolerance =
        ties == Ties::kOnOneLap
            ? kChanceTolerance * MagnitudeOf(best_savings_[option.tail])
            : ToleranceOnAllLaps(option, best_savings_);
    is_allowed_[index++] =
        AdvantageOf(option, Criterion::kSaving, best_savings_) >= -tolerance;
  }
  // Starting from the last step's choices keeps equal edges from taking turns.
  const bool holds =
      std::ranges::all_of(held_, [&](int index) { return is_allowed_[index]; });
  chosen_ = holds ? held_ : best_chosen_;
  if (!Iterate(Criterion::kTime, engine)) return false;
  if (chosen_ == best_chosen_) {
    savings_ = best_savings_;
  } else {
    Evaluate(Criterion::kSaving);
  }
  return true;
}

bool InstantChoices::IsAsGoodAsBest() const {
  return std::ranges::equal(
      savings_, best_savings_, [](DoubleDouble saving, DoubleDouble best) {
        return (best - saving).high <= 2 * kChanceTolerance * MagnitudeOf(best);
      });
}

DoubleDouble InstantChoices::Worth(const Option& option, Criterion criterion,
                                   const Values& values) {
  const DoubleDouble own = {criterion == Criterion::kSaving ? option.score
                                                            : -option.detour};
  if (option.head == kNone) return own;
  const DoubleDouble later = values[option.head];
  return own + (later - option.exit.chance * later);
}

double InstantChoices::AdvantageOf(const Option& option, Criterion criterion,
                                   const Values& values) {
  return (Worth(option, criterion, values) - values[option.tail]).high;
}

// Within a step, a trip takes an option at most 1 / exit times on average. One
// that never exits is on a loop with another that does.
double InstantChoices::ToleranceOnAllLaps(const Option& option,
                                          const Values& savings) const {
  const double noise =
      kDoubleDoubleNoise * static_cast<double>(savings.size() + 8);
  return MagnitudeOf(savings[option.tail]) *
         std::max(kChanceTolerance * std::max(option.exit.chance, least_exit_),
                  noise);
}

bool InstantChoices::Iterate(Criterion criterion, convolution::Engine& engine) {
  const int64_t most_rounds = kRoundsPerOption.value() * std::ssize(options_);
  for (int64_t round = 0;; ++round) {
    if (!engine.Spend(60 * std::ssize(options_))) return false;
    Evaluate(criterion);
    if (!Improve(criterion)) return true;
    if (round < most_rounds) continue;
    kRoundsPerOption.MarkReached();
    if (criterion == Criterion::kSaving) is_optimal_ = false;
    Evaluate(criterion);
    return true;
  }
}

bool InstantChoices::Improve(Criterion criterion) {
  const Values& values = ValuesBy(criterion);
  advantages_.assign(chosen_.size(), 0);
  bool changed = false;
  for (int index = 0; index < std::ssize(options_); ++index) {
    const Option& option = options_[index];
    if (!is_allowed_[index] || index == chosen_[option.tail]) continue;
    const double advantage = AdvantageOf(option, criterion, values);
    const double tolerance =
        criterion == Criterion::kSaving
            ? ToleranceOnAllLaps(option, values)
            : kTimeTolerance * std::abs(values[option.tail].high);
    if (advantage <= advantages_[option.tail] + tolerance) continue;
    advantages_[option.tail] = advantage;
    chosen_[option.tail] = index;
    changed = true;
  }
  return changed;
}

// Each member has one way on, so the choices form trees that lead into loops.
void InstantChoices::Evaluate(Criterion criterion) {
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
        values[member] = Worth(ChosenAt(member), criterion, values);
      }
      marks_[member] = Mark::kKnown;
    }
  }
}

// Finds the value of `start`. The loop is the end of `path_` from there on.
void InstantChoices::EvaluateLoop(Criterion criterion, int start) {
  Values& values = ValuesBy(criterion);
  // Its worth with nothing on coming back, and the chance of not coming back.
  values[start] = {};
  DoubleDouble leaving;
  for (auto member = path_.rbegin();; ++member) {
    const Option& option = ChosenAt(*member);
    values[*member] = Worth(option, criterion, values);
    leaving = DoubleDouble{option.exit.chance} +
              (leaving - option.exit.chance * leaving);
    if (*member == start) break;
  }
  values[start] = values[start] /
                  (leaving.high > 0 ? leaving : DoubleDouble{kMinStepChance});
  marks_[start] = Mark::kKnown;
  loop_starts_.push_back(start);
}

void InstantChoices::NoteImpreciseLoops() {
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
