#include <gmock/gmock.h>

#include <latch>
#include <new>

#include "core/base/fork_join_pool.h"

namespace punctual::testing {
namespace {

SolveSettings ForTeamOf(int threads) {
  SolveSettings settings;
  settings.threads = threads;
  return settings;
}

TEST(ForkJoinPool, IsNoLargerThanIsAllowedOrUseful) {
  SolveContext context(ForTeamOf(3));
  EXPECT_EQ(ForkJoinPool(context, 0).size(), 1);
  EXPECT_EQ(ForkJoinPool(context, 2).size(), 2);
  EXPECT_EQ(ForkJoinPool(context, 9).size(), 3);
}

TEST(ForkJoinPool, DoesEachPartOnceInEveryRound) {
  SolveContext context(ForTeamOf(4));
  ForkJoinPool pool(context, 4);
  std::vector<int> calls(4);
  for (int round = 1; round <= 1000; ++round) {
    ASSERT_TRUE(pool.Run([&](int part) { return ++calls[part] == round; }));
    ASSERT_THAT(calls, ::testing::Each(round));
  }
}

TEST(ForkJoinPool, APartThatFailsEndsTheWaitOfAnother) {
  SolveContext context(ForTeamOf(2));
  ForkJoinPool pool(context, 2);
  std::latch both(2);
  EXPECT_FALSE(pool.Run([&](int part) {
    both.arrive_and_wait();
    if (part == 1) throw std::bad_alloc();
    EXPECT_FALSE(pool.Await([] { return false; }));
    return true;
  }));
  EXPECT_TRUE(absl::IsResourceExhausted(context.error()));
}

}  // namespace
}  // namespace punctual::testing
