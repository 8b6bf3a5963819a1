#pragma once

#include <array>
#include <cassert>

namespace punctual::routing {

// Chances closer than this count as equal, and one this small counts as 0. It
// lies well above the round-off of the FFT, which therefore never decides
// between edges.
inline constexpr double kChanceTolerance = 1e-13;

// A vectorised argmax over the arcs of one node, for each step of a block. Arcs
// are offered one at a time. At each step, the chosen arc is the one with the
// least detour among those whose chance ties with the best. A *detour* is the
// expected time to finish, less that of the least-expected-time path. Where
// edges have costs, savings (see costs/costs.h) take the place of chances.
class BlockArgmax {
 public:
  static constexpr int kMaxSteps = 64;
  using Row = std::array<double, kMaxSteps>;

  // The state of the argmax at one step.
  struct StepState {
    double best = 0;
    double chosen_chance = 0;
    double detour = 0;
    double chosen_arc = 0;  // An arc's index, or kNoArc.
  };
  static constexpr double kNoArc = -1;

  BlockArgmax();

  // Starts a block with no arcs. An arc whose chance is at most `floor_value`
  // is never chosen.
  void Reset(int step_count, double floor_value = 0) {
    assert(step_count >= 0 && step_count <= kMaxSteps);
    floor = floor_value;
    kernels_->reset(*this, step_count);
  }

  // Whether an arc with at most these chances could tie with the best, or beat
  // it, at some step.
  bool CouldTie(const Row& upper_bound) const {
    return kernels_->could_tie(*this, upper_bound);
  }

  // Whether an arc with at most these chances could be chosen at some step,
  // given that its detours are `detour` + `later_detours`.
  bool CouldBeChosen(const Row& upper_bound, double detour,
                     const Row& later_detours) const {
    return kernels_->could_be_chosen(*this, upper_bound, detour, later_detours);
  }

  // Offers an arc, with its chances and detours for each step of the block.
  void Offer(int arc, const Row& chances, double detour,
             const Row& later_detours) {
    kernels_->offer(*this, arc, chances, detour, later_detours);
  }

  StepState step_state(int step) const {
    assert(step >= 0 && step < steps);
    return {best[step], chosen_chances[step], detours[step], chosen_arcs[step]};
  }
  void Restore(int step, const StepState& step_state) {
    assert(step >= 0 && step < steps);
    best[step] = step_state.best;
    chosen_chances[step] = step_state.chosen_chance;
    detours[step] = step_state.detour;
    chosen_arcs[step] = step_state.chosen_arc;
  }

  struct Kernels {
    void (*reset)(BlockArgmax&, int);
    bool (*could_tie)(const BlockArgmax&, const Row&);
    bool (*could_be_chosen)(const BlockArgmax&, const Row&, double, const Row&);
    void (*offer)(BlockArgmax&, int, const Row&, double, const Row&);
  };

  // The rows are indexed by step. All hold doubles, so that one vector type
  // serves.
  alignas(64) Row best = {};
  alignas(64) Row chosen_chances = {};
  alignas(64) Row detours = {};
  alignas(64) Row chosen_arcs = {};
  int steps = 0;
  double floor = 0;

 private:
  const Kernels* kernels_;
};

}  // namespace punctual::routing
