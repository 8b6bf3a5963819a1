// Precedence constraints as a partial order, stored for fast tests on bit sets.

#pragma once

#include <algorithm>
#include <cassert>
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

// The prerequisites of each element, which must be in a set before the element
// can join it. They are its predecessors when sets grow forward, and its
// successors when sets grow backward.
class Prerequisites {
 public:
  explicit Prerequisites(int elements) : all_(elements), direct_(elements) {}

  SetView All(int element) const { return all_[element]; }

  // The prerequisites in the transitive reduction.
  std::span<const int> Direct(int element) const { return direct_[element]; }

  // Whether the feasible `set`, which lacks `element`, stays feasible with it.
  bool AreMet(SetView set, int element) const {
    assert(!Contains(set, element));
    if (set.size() == 1) return (all_[element][0] & ~set[0]) == 0;
    return std::ranges::all_of(direct_[element], [&](int prerequisite) {
      return Contains(set, prerequisite);
    });
  }

  // A topological order: each element follows all its prerequisites.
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
  // The arcs must have no cycle.
  Precedence(int elements, std::span<const Arc> arcs);

  // The peak memory of a Precedence, including its construction.
  static size_t BytesFor(int elements, size_t arcs);

  int size() const { return static_cast<int>(forward_.order_.size()); }
  bool is_empty() const { return arc_count_ == 0; }
  // The number of arcs in the transitive reduction.
  int64_t arc_count() const { return static_cast<int64_t>(arc_count_); }
  SetView everything() const { return everything_; }

  const Prerequisites& InDirection(Direction direction) const {
    return direction == Direction::kForward ? forward_ : backward_;
  }
  const Prerequisites& predecessors() const { return forward_; }
  const Prerequisites& successors() const { return backward_; }

  bool Precedes(int before, int after) const {
    return Contains(forward_.All(after), before);
  }

  // The transitive reduction.
  std::vector<Arc> DirectArcs() const;

  // The order that always takes the ready element with the least key.
  std::vector<int> OrderBy(std::span<const double> keys) const;

 private:
  Prerequisites forward_;
  Prerequisites backward_;
  Set everything_;
  size_t arc_count_ = 0;
};

// Returns the elements along some cycle, or an empty list if there is no cycle.
std::vector<int> FindCycle(int elements, std::span<const Arc> arcs);

}  // namespace punctual::sets
