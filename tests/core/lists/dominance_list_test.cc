#include "core/lists/dominance_list.h"

#include <gmock/gmock.h>

#include <utility>
#include <vector>

namespace punctual::lists {
namespace {

bool KeepsEveryState(const DominanceList::State& /*state*/) { return true; }

TEST(DominanceLists, HoldTheUndominatedSubsetsThatFit) {
  SolveContext context;
  WorkLimit work_limit(context);
  DominanceList list({}, work_limit);
  for (const auto& [weight, value] : {std::pair(2, 3), {3, 3}, {4, 7}}) {
    ASSERT_TRUE(list.Add(weight, value, /*max_weight=*/7, KeepsEveryState));
  }
  std::vector<std::pair<int64_t, int64_t>> states;
  for (const auto& state : list.states())
    states.emplace_back(state.weight, state.value);
  // (2, 3) dominates (3, 3), (4, 7) dominates (5, 6), and (6, 10) dominates
  // (7, 10). All three pieces together weigh too much.
  EXPECT_EQ(states, (decltype(states){{0, 0}, {2, 3}, {4, 7}, {6, 10}}));
  EXPECT_THAT(list.PiecesOf(list.MarkOf(list.states().back())),
              ::testing::UnorderedElementsAre(0, 2));
}

TEST(DominanceLists, RememberMoreChoicesThanAStateHasBits) {
  SolveContext context;
  WorkLimit work_limit(context);
  DominanceList list({}, work_limit);
  // Three pieces fit, and pieces 5, 45 and 85 are worth the most.
  DominanceList::Mark early;
  for (int piece = 0; piece < 100; ++piece) {
    ASSERT_TRUE(list.Add(1, piece % 40 == 5 ? 9 : 1, /*max_weight=*/3,
                         KeepsEveryState));
    if (piece == 45) early = list.MarkOf(list.states()[2]);
  }
  EXPECT_THAT(list.PiecesOf(list.MarkOf(list.states().back())),
              ::testing::UnorderedElementsAre(5, 45, 85));
  EXPECT_THAT(list.PiecesOf(early), ::testing::UnorderedElementsAre(5, 45));
}

}  // namespace
}  // namespace punctual::lists
