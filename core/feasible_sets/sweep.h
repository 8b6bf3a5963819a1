#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Where a pass starts, and how its sets grow. A pass is one run of the dynamic
// program over the feasible sets of search.h.
struct PassOptions {
  Direction direction = Direction::kBackward;
  Label start = {};  // The label of the empty set.
  // See Recurrence::tracks_last.
  bool tracks_last = false;
  // The expected number of steps in a plan, from which divide and conquer picks
  // its first middle layer. A step may add several elements.
  int expected_depth = 0;
  // Whether a plan with more steps may be cheaper than the first one found.
  // Only ByPointers supports this.
  bool ends_at_any_depth = false;
};

// Runs the dynamic program layer by layer from the empty set to the full set,
// and reconstructs the best order (Lawler, section 4).
//
// Reconstruction by pointers keeps every layer. Divide and conquer keeps only
// the middle layer, and each later state points to its ancestor there. That
// yields one state of the plan, and the parts before and after it are solved
// recursively. The parts share no sets, so the time stays O(K n) for K
// feasible sets of n elements. Lawler meets in the middle from both ends
// instead. A single direction needs no second recurrence and no rule for
// joining two halves, and gives the second half its exact start time or station
// load.
class Sweep {
 public:
  enum class Result : uint8_t { kFound, kNoPlan, kStopped };

  Sweep(const Precedence& precedence, const PassOptions& options,
        LayerBuilder& builder, WorkLimit& work_limit);

  // Call either ByPointers or ByDivideAndConquer, once.
  Result ByPointers();
  Result ByDivideAndConquer();

  // The elements from first to last. It requires a result of kFound.
  std::vector<int> Order() const;

  // The layers, indexed by depth. It requires a call to ByPointers.
  std::vector<Layer> TakeLayers() && { return std::move(layers_); }

  // The total size of the layers, without the later passes of divide and
  // conquer.
  int64_t states() const { return states_; }

 private:
  struct Point {
    Set set;
    State state;
    int depth = 0;
  };

  Point Origin() const;
  Layer NewLayer() const;

  // Searches from `from` until it reaches `to`, and corrects `to.depth`. If
  // `middle.depth` lies between the two, it sets `middle` to the state at that
  // depth on the best path. `is_first` marks the initial pass over the whole
  // problem, in which `to.depth` is only an estimate.
  Result MidpointPass(const Point& from, Point& to, bool is_first,
                      Point& middle);
  Result Divide(const Point& from, Point to, bool is_first);

  void RecordStep(SetView before, SetView after, int depth);

  const Precedence& precedence_;
  const PassOptions options_;
  LayerBuilder& builder_;
  WorkLimit& work_limit_;
  std::vector<Layer> layers_;
  // The depth at which each element was added, negated in a backward pass.
  std::vector<int> depths_;
  int64_t states_ = 0;
};

}  // namespace punctual::sets
