// The minimum spanning arborescence, on which the 1-tree bound rests.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/feasible_sets/set.h"

namespace punctual::tour {

// An edge, in the list of the node that it leaves.
struct OutEdge {
  double cost;
  int to;
};
// The outgoing edges of each node, by increasing cost.
using OutEdges = std::vector<std::vector<OutEdge>>;

// Chooses one outgoing edge for each node, at least total cost, so that every
// node has a path to the goal (Chu and Liu; Edmonds). With symmetric costs the
// result is a minimum spanning tree.
//
// The algorithm follows cheapest edges until it meets a finished node. It
// contracts each cycle on the way into a component, whose dual variable is the
// least reduced cost of an edge that leaves it.
class Arborescence {
 public:
  explicit Arborescence(int size);

  // Returns the cost of the arborescence on the nodes outside `visited`, which
  // is infinite if one of them cannot reach the goal.
  double Cost(const OutEdges& out_edges, sets::SetView visited, int goal);

  // The work of the last call to Cost, in the unit of WorkLimit::Spend.
  int64_t work() const { return work_; }

  // AddInDegrees and SumDuals require that the last call to Cost had nothing
  // visited and a finite result.

  // Adds each node's in-degree in the arborescence to its entry.
  void AddInDegrees(std::span<double> entries) const;

  // Sets `dual[to]` to the sum of the duals of the components that the edge
  // (from, to) leaves. The edge's cost minus that sum is its reduced cost.
  void SumDuals(int from, std::span<double> dual) const;

 private:
  // A node or a contracted cycle, with the edge by which it is left.
  struct Component {
    double dual;
    int from;
    int to;
    // The component's nodes are those on the stack from this position on.
    int first;
    int parent;  // The component into which this one was contracted.
  };

  // Returns false if no edge leaves the component on top of the stack.
  bool ChooseLeavingEdge(const OutEdges& out_edges, int first);

  // Each node's position on the stack, or kUnseen, kVisited or kFinished.
  std::vector<int> places_;
  std::vector<int> stack_;
  std::vector<int> open_;  // The components on the stack.
  std::vector<Component> components_;
  // The innermost component of each node.
  std::vector<int> innermost_;
  // The sum of the duals of the components that contain each node.
  std::vector<double> dual_sums_;
  std::vector<uint32_t> next_edges_;  // Each node's position in its OutEdges.
  double cost_ = 0;
  int64_t work_ = 0;
};

}  // namespace punctual::tour
