#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Where a sweep starts, and how its sets grow.
struct PassOptions {
  Direction direction = Direction::kBackward;
  Label start = {};
  bool tracks_last = false;
  int expected_depth = 0;  // Likely. A step may add several elements.
  // Whether a plan of more steps may be the better. Only for ByPointers.
  bool ends_at_any_depth = false;
};

// Steps through the layers from the empty set to the whole, and finds the order
// that leads there (Lawler, section 4).
//
// By pointers, it keeps every layer. By divide and conquer, it keeps the middle
// layer only, and each later state points to its ancestor there. That gives one
// state of the plan, and the same is done for the parts before and after it.
// The parts share no sets, so the time stays O(K n). The paper meets in the
// middle from both ends instead. Going one way needs no second recurrence and
// no rule to join two halves, and hands the second half its exact start time or
// station load.
class Sweep {
 public:
  enum class End : uint8_t { kFound, kNoPlan, kStopped };

  Sweep(const Precedence& precedence, const PassOptions& options,
        Stepper& stepper, WorkLimit& work_limit);

  // Call one of these, once.
  End ByPointers();
  End ByDividing();

  // After kFound, from first to last.
  std::vector<int> Order() const;

  // After ByPointers, by depth.
  std::vector<Layer> TakeLayers() && { return std::move(layers_); }

  int64_t states() const { return states_; }

 private:
  struct Point {
    Set set;
    State state;
    int depth = 0;
  };

  Point Origin() const;
  Layer NewLayer() const;

  // Looks for `to` and corrects its depth. `middle` is the state that its order
  // goes through at `middle.depth`, if that is between the two.
  End Relay(const Point& from, Point& to, bool is_first, Point& middle);
  End Divide(const Point& from, Point to, bool is_first);

  void NoteStep(SetView before, SetView after, int depth);

  const Precedence& precedence_;
  const PassOptions options_;
  Stepper& stepper_;
  WorkLimit& work_limit_;
  std::vector<Layer> layers_;
  std::vector<int> depths_;  // At which each element was added.
  int64_t states_ = 0;
};

}  // namespace punctual::sets
