#include <gmock/gmock.h>

#include <latch>
#include <new>

#include "core/base/team.h"

namespace punctual::testing {
namespace {

SolveSettings ForTeamOf(int threads) {
  SolveSettings settings;
  settings.threads = threads;
  return settings;
}

TEST(Team, IsNoLargerThanIsAllowedOrUseful) {
  SolveContext context(ForTeamOf(3));
  EXPECT_EQ(Team(context, 0).size(), 1);
  EXPECT_EQ(Team(context, 2).size(), 2);
  EXPECT_EQ(Team(context, 9).size(), 3);
}

TEST(Team, DoesEachPartOnceInEveryRound) {
  SolveContext context(ForTeamOf(4));
  Team team(context, 4);
  std::vector<int> calls(4);
  for (int round = 1; round <= 1000; ++round) {
    ASSERT_TRUE(team.Run([&](int part) { return ++calls[part] == round; }));
    ASSERT_THAT(calls, ::testing::Each(round));
  }
}

TEST(Team, APartThatFailsEndsTheWaitOfAnother) {
  SolveContext context(ForTeamOf(2));
  Team team(context, 2);
  std::latch both(2);
  EXPECT_FALSE(team.Run([&](int part) {
    both.arrive_and_wait();
    if (part == 1) throw std::bad_alloc();
    EXPECT_FALSE(team.Await([] { return false; }));
    return true;
  }));
  EXPECT_TRUE(absl::IsResourceExhausted(context.error()));
}

}  // namespace
}  // namespace punctual::testing
