#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/feasible_sets/problem.h"
#include "core/feasible_sets/set.h"

namespace punctual::sets {

// The end of the order from which sets grow.
enum class Direction : uint8_t { kForward, kBackward };

inline Direction Opposite(Direction direction) {
  return direction == Direction::kForward ? Direction::kBackward
                                          : Direction::kForward;
}

// What each element waits for when sets grow in one direction: going forward,
// its predecessors.
class Prerequisites {
 public:
  explicit Prerequisites(int elements) : all_(elements), direct_(elements) {}

  SetView All(int element) const { return all_[element]; }

  // Those that no other implies.
  std::span<const int> Direct(int element) const { return direct_[element]; }

  // Whether a feasible set stays so with an element that it lacks.
  bool AreMet(SetView set, int element) const {
    if (set.size() == 1) return (all_[element][0] & ~set[0]) == 0;
    return std::ranges::all_of(direct_[element],
                               [&](int need) { return Contains(set, need); });
  }

  // Every element, each after all that it needs.
  const std::vector<int>& order() const { return order_; }

 private:
  friend class Precedence;

  Relation all_;
  std::vector<std::vector<int>> direct_;
  std::vector<int> order_;
};

// A partial order, closed under transitivity.
class Precedence {
 public:
  // The arcs have no cycle.
  Precedence(int elements, std::span<const Arc> arcs);

  // The most that it takes, while it is built too.
  static size_t BytesFor(int elements, size_t arcs);

  int size() const { return static_cast<int>(forward_.order_.size()); }
  bool is_empty() const { return arc_count_ == 0; }
  int64_t arc_count() const {
    return static_cast<int64_t>(arc_count_);
  }  // Direct ones.
  SetView everything() const { return everything_; }

  const Prerequisites& Going(Direction direction) const {
    return direction == Direction::kForward ? forward_ : backward_;
  }
  const Prerequisites& predecessors() const { return forward_; }
  const Prerequisites& successors() const { return backward_; }

  bool Precedes(int before, int after) const {
    return Contains(forward_.All(after), before);
  }

  // The arcs that no others imply.
  std::vector<Arc> DirectArcs() const;

  // The order that always takes the ready element with the least key.
  std::vector<int> OrderBy(std::span<const double> keys) const;

 private:
  Prerequisites forward_;
  Prerequisites backward_;
  Set everything_;
  size_t arc_count_ = 0;
};

// The elements of some cycle in its order, or none.
std::vector<int> FindCycle(int elements, std::span<const Arc> arcs);

}  // namespace punctual::sets
