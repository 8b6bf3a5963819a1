#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/double_double.h"
#include "core/convolution/engine.h"
#include "core/distribution/step_chance.h"
#include "core/routing/network/durations.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"
#include "core/routing/policy.h"

namespace punctual::routing {

// Chooses the edges, for one step, of a zero-time component: nodes joined into
// cycles by edges that may take no time. With edge costs, the equations are
//
//   saving[node] = max over its options of score + (1 - exit) * saving[head].
//
// Here an edge may be better than its head, so Dijkstra's order is no help, and
// a free cycle would solve the equations with any value. Policy iteration
// starts from a proper policy, one that leaves the component or the step, and
// changes a choice only for a strict gain, so it ends at the best proper
// policy. A second iteration breaks ties by the least expected time.
//
// A loop that is left with a chance of q on each traversal is taken 1 / q
// times, so an advantage of q on one traversal is a gain of 1 in the end.
// Tolerances therefore shrink with `exit`, and values are held in double-double
// arithmetic.
class ZeroTimePolicyIteration {
 public:
  static constexpr int kNone = -1;

  struct Option {
    int arc = 0;   // An index in Windows::arcs, or kWait.
    int tail = 0;  // `tail` and `head` index the members.
    int head = kNone;
    // The chance of not reaching `head` within the step.
    StepChance exit = {.chance = 1};
    // The caller sets the score and the detour at each step, from the outcomes
    // that exit.
    double score = 0;
    double detour = 0;
  };

  struct Choice {
    int arc;  // kNone if no proper policy exists.
    double score;
    double detour;
  };

  // The options are those with `left` steps left, and hold up to `until()`.
  ZeroTimePolicyIteration(std::span<const int> members, Steps left,
                          const Network& network, const Windows& windows,
                          const Durations& durations);

  Steps until() const { return until_; }

  std::span<Option> options() { return options_; }

  // Runs policy iteration for the current scores. Returns false if the solve is
  // interrupted.
  [[nodiscard]] bool Choose(convolution::Engine& engine);
  // A member's chosen arc. The score is the saving that the choices attain.
  Choice choice(int member_index) const;

  // False once policy iteration has been ended by its cap on rounds.
  bool is_optimal() const { return is_optimal_; }
  // An arc that exits too rarely for the scores to be precise, or kNone.
  int imprecise_arc() const { return imprecise_arc_; }

 private:
  using Values = std::vector<DoubleDouble>;  // By member.
  enum class Criterion : uint8_t { kSaving, kTime };
  // Whether an option may lose the tolerance on each traversal of a loop, or
  // only once over all traversals.
  enum class Ties : uint8_t { kPerTraversal, kOverAllTraversals };
  enum class Mark : uint8_t { kNew, kOnPath, kKnown };

  void FindProperPolicy();
  bool BreakTies(Ties ties, convolution::Engine& engine);
  bool IsAsGoodAsBest() const;
  bool Iterate(Criterion criterion, convolution::Engine& engine);
  // The policy improvement step. Returns whether any choice changed.
  bool Improve(Criterion criterion);
  void Evaluate(Criterion criterion);
  void EvaluateLoop(Criterion criterion, int start);
  void NoteImpreciseLoops();

  static DoubleDouble ActionValue(const Option& option, Criterion criterion,
                                  const Values& values);
  static double AdvantageOf(const Option& option, Criterion criterion,
                            const Values& values);
  double ToleranceOverAllTraversals(const Option& option,
                                    const Values& savings) const;

  Values& ValuesBy(Criterion criterion) {
    return criterion == Criterion::kSaving ? savings_ : negated_detours_;
  }
  const Option& ChosenAt(int member_index) const {
    return options_[chosen_[member_index]];
  }

  std::vector<Option> options_;
  Steps until_ = 0;
  double least_exit_ = 1;  // The least exit chance above 0.
  bool is_optimal_ = true;
  int imprecise_arc_ = kNone;

  // By member.
  std::vector<int> chosen_;  // Kept from step to step.
  Values savings_;
  Values negated_detours_;

  // Scratch space.
  std::vector<int> previous_;     // The choices of the step before.
  std::vector<int> best_chosen_;  // Before ties are broken.
  Values best_savings_;
  std::vector<bool> is_allowed_;  // By option.
  std::vector<double> advantages_;
  std::vector<Mark> marks_;
  std::vector<int> path_;
  // One member of each loop in the policy that was last evaluated.
  std::vector<int> loop_starts_;
};

}  // namespace punctual::routing
