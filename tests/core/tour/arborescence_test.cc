#include "core/tour/arborescence.h"

#include <gmock/gmock.h>

#include <cmath>
#include <vector>

namespace punctual::tour {
namespace {

// The cheapest edges of nodes 0 and 1 form a cycle. Node 3 is the goal.
OutEdges EdgesWithACheapCycle() {
  return {{{1, 1}, {10, 3}}, {{1, 0}, {4, 2}}, {{2, 3}, {3, 0}}, {}};
}

TEST(Arborescences, LeaveACycleByTheEdgeOfLeastReducedCost) {
  Arborescence tree(4);
  // Leaving by 1 -> 2 adds 4 - 1, and by 0 -> 3 adds 10 - 1. So the tree is the
  // path 0 -> 1 -> 2 -> 3.
  EXPECT_EQ(tree.Cost(EdgesWithACheapCycle(), sets::Set(1), 3), 1 + 4 + 2);
  std::vector<double> entries(4);
  tree.AddInDegrees(entries);
  EXPECT_THAT(entries, ::testing::ElementsAre(0, 1, 1, 1));
  // Node 0 has a dual of 1 and the cycle one of 3. The edge to 1 leaves only
  // the node, and the edge to 3 leaves both.
  tree.SumDuals(0, entries);
  EXPECT_EQ(entries[1], 1);
  EXPECT_EQ(entries[3], 1 + 3);
}

TEST(Arborescences, AvoidVisitedNodes) {
  Arborescence tree(4);
  // Without node 2, the tree is 1 -> 0 -> 3. Without 0 too, node 1 is cut off.
  EXPECT_EQ(tree.Cost(EdgesWithACheapCycle(), sets::Set{0b100}, 3), 1 + 10);
  EXPECT_EQ(tree.Cost(EdgesWithACheapCycle(), sets::Set{0b101}, 3), HUGE_VAL);
}

}  // namespace
}  // namespace punctual::tour
