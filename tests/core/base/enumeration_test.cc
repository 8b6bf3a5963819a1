#include "core/base/enumeration.h"

#include <gmock/gmock.h>

namespace punctual {
namespace {

TEST(Enumerations, KeepTheLeastBoundOfWhatTheyDrop) {
  SolveContext context;
  const WorkLimit work_limit(context);
  Enumeration search(work_limit);
  EXPECT_EQ(search.least_missed(), HUGE_VAL);
  search.Drop(7);
  search.Drop(9);
  EXPECT_EQ(search.least_missed(), 7);
  search.Drop();
  EXPECT_EQ(search.least_missed(), -HUGE_VAL);
}

TEST(Enumerations, NoteACapOnlyWhenItCuts) {
  SolveContext context;
  const WorkLimit work_limit(context);
  const Cap cap("example.local", 10, 2);
  Enumeration search(work_limit);
  EXPECT_FALSE(search.IsCutBy(cap, 10));
  EXPECT_EQ(search.least_missed(), HUGE_VAL);
  EXPECT_TRUE(search.IsCutBy(cap, 11, 4));
  EXPECT_EQ(search.least_missed(), 4);
  EXPECT_TRUE(search.IsCutBy(cap, 11));
  EXPECT_EQ(search.least_missed(), -HUGE_VAL);
}

TEST(Enumerations, SeeThatWorkWasRefused) {
  SolveContext context;
  WorkLimit work_limit(context, /*most=*/100);
  const Enumeration search(work_limit);
  EXPECT_TRUE(work_limit.Spend(100));
  EXPECT_EQ(search.least_missed(), HUGE_VAL);
  EXPECT_FALSE(work_limit.Spend(1));
  EXPECT_EQ(search.least_missed(), -HUGE_VAL);
}

TEST(Enumerations, SeeOnlyTheMemoryThatWasRefusedSinceTheyBegan) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(100);
  SolveContext context(settings);
  WorkLimit work_limit(context);
  MemoryCharge charge(context.memory());
  const Enumeration first(work_limit);
  EXPECT_FALSE(work_limit.Charge(charge, 101));
  const Enumeration second(work_limit);
  EXPECT_TRUE(work_limit.Charge(charge, 100));
  EXPECT_EQ(first.least_missed(), -HUGE_VAL);
  EXPECT_EQ(second.least_missed(), HUGE_VAL);
}

}  // namespace
}  // namespace punctual
