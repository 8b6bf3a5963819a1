#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/convolution/engine.h"
#include "core/distribution/step_chance.h"
#include "core/routing/double_double.h"
#include "core/routing/durations.h"
#include "core/routing/network.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The choices, within one step, of nodes that are joined into cycles by edges
// that may take no time, when edges have costs:
//
//   saving[node] = max over its options of score + (1 - exit) * saving[head].
//
// Here an edge may be better than its head, so Dijkstra's order is no help, and
// a free cycle would solve the equations with any value. Policy iteration
// starts from choices that leave the cycle and changes one only for a strict
// gain, so it ends at the best of those that leave. A second iteration breaks
// ties by the least expected time.
//
// A loop that is left with a chance of q on each lap is taken 1 / q times, so
// an advantage of q on one lap is a gain of 1 in the end. Tolerances therefore
// shrink with `exit`, and values are held in double-double arithmetic.
class InstantChoices {
 public:
  static constexpr int kNone = -1;

  struct Option {
    int arc = 0;
    int tail = 0;  // Places among the members.
    int head = kNone;
    // Of not reaching `head` within the step.
    StepChance exit = {.chance = 1};
    // For the caller to set at each step, from the outcomes that exit.
    double score = 0;
    double detour = 0;
  };

  struct Choice {
    int arc;  // kNone if there is no way out.
    double score;
    double detour;
  };

  InstantChoices(std::span<const int> members, const Network& network,
                 const Windows& windows, const Durations& durations);

  std::span<Option> options() { return options_; }

  // False if the solve is interrupted.
  [[nodiscard]] bool Choose(convolution::Engine& engine);
  // The score is what the choices attain.
  Choice choice(int place) const;

  // False once policy iteration has been ended by its cap on rounds.
  bool is_optimal() const { return is_optimal_; }
  // An arc that exits too rarely for the scores to be precise, or kNone.
  int imprecise_arc() const { return imprecise_arc_; }

 private:
  using Values = std::vector<DoubleDouble>;  // By member.
  enum class Criterion : uint8_t { kSaving, kTime };
  // Whether an option may lose the tolerance on each lap, or on all together.
  enum class Ties : uint8_t { kOnOneLap, kOnAllLaps };
  enum class Mark : uint8_t { kNew, kOnPath, kKnown };

  void FindWaysOut();
  bool BreakTies(Ties ties, convolution::Engine& engine);
  bool IsAsGoodAsBest() const;
  bool Iterate(Criterion criterion, convolution::Engine& engine);
  // Whether any choice changed.
  bool Improve(Criterion criterion);
  void Evaluate(Criterion criterion);
  void EvaluateLoop(Criterion criterion, int start);
  void NoteImpreciseLoops();

  static DoubleDouble Worth(const Option& option, Criterion criterion,
                            const Values& values);
  static double AdvantageOf(const Option& option, Criterion criterion,
                            const Values& values);
  double ToleranceOnAllLaps(const Option& option, const Values& savings) const;

  Values& ValuesBy(Criterion criterion) {
    return criterion == Criterion::kSaving ? savings_ : negated_detours_;
  }
  const Option& ChosenAt(int place) const { return options_[chosen_[place]]; }

  std::vector<Option> options_;
  double least_exit_ = 1;  // Of those above 0.
  bool is_optimal_ = true;
  int imprecise_arc_ = kNone;

  // By member.
  std::vector<int> chosen_;  // Kept from step to step.
  Values savings_;
  Values negated_detours_;

  // Scratch space.
  std::vector<int> held_;         // The choices of the step before.
  std::vector<int> best_chosen_;  // Before ties are broken.
  Values best_savings_;
  std::vector<bool> is_allowed_;  // By option.
  std::vector<double> advantages_;
  std::vector<Mark> marks_;
  std::vector<int> path_;
  std::vector<int> loop_starts_;  // Of the choices last evaluated.
};

}  // namespace punctual::routing
