#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/feasible_sets/set.h"

namespace punctual::tour {

// An edge, in the list of the node that it leaves.
struct Exit {
  double cost;
  int to;
};
// Each node's, from the cheapest up.
using Exits = std::vector<std::vector<Exit>>;

// The cheapest way to give each node one edge, so that all lead to the goal
// (Chu and Liu; Edmonds). With symmetric costs it is the minimum spanning tree.
//
// It follows cheapest edges until it meets a node that is done. A cycle on the
// way becomes one group, which then pays for its cheapest way out.
class Arborescence {
 public:
  explicit Arborescence(int size);

  // Over the nodes outside `visited`. Infinite if some cannot reach the goal.
  double Cost(const Exits& exits, sets::SetView visited, int goal);

  // What that took, in the terms of WorkLimit::Spend.
  int64_t work() const { return work_; }

  // These two follow a finite cost with nothing visited.

  // Adds to each node the edges of the tree that enter it.
  void CountEntries(std::span<double> entries) const;

  // Sets `paid[to]` to what the tree saves at most if `from` goes there.
  void FindSavings(int from, std::span<double> paid) const;

 private:
  // A group, with the way out that it paid for.
  struct Group {
    double paid;
    int from;
    int to;
    int first;  // Its nodes are those on the stack from here on.
    int parent;
  };

  // False if the group on top of the stack has no way out.
  bool PayWayOut(const Exits& exits, int first);

  std::vector<int> places_;  // On the stack, or one of the marks.
  std::vector<int> stack_;
  std::vector<int> open_;  // The groups on the stack.
  std::vector<Group> groups_;
  std::vector<int> own_groups_;  // The first that each node was in.
  std::vector<double> paid_;     // By all the groups that a node was in.
  std::vector<uint32_t> next_exits_;
  double cost_ = 0;
  int64_t work_ = 0;
};

}  // namespace punctual::tour
