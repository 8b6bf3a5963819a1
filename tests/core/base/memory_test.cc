#include <gmock/gmock.h>

#include <algorithm>

#include "core/base/arena.h"
#include "core/base/memory_budget.h"
#include "tests/support/matchers.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {
namespace {

TEST(MemoryBudget, TellsTooLargeFromBusy) {
  const auto shared = std::make_shared<MemoryBudget>(1000);
  MemoryCharge second(std::make_shared<MemoryBudget>(1000, shared));
  {
    MemoryCharge first(std::make_shared<MemoryBudget>(1000, shared));
    ASSERT_TRUE(first.Add(700).ok());
    EXPECT_THAT(
        second.Add(1001),
        FailsWith(absl::StatusCode::kResourceExhausted, "the limit is 1000 B"));
    EXPECT_THAT(second.Add(400),
                FailsWith(absl::StatusCode::kUnavailable, "other requests"));
  }
  EXPECT_TRUE(second.Add(400).ok());
  EXPECT_EQ(shared->used(), 400);
  EXPECT_EQ(shared->peak(), 700);
}

TEST(MemoryBudget, AnAdmittedEstimateIsReservedAndAShortageIsRemembered) {
  const auto shared = std::make_shared<MemoryBudget>(1000);
  MemoryBudget second(1000, shared);
  {
    const auto first = std::make_shared<MemoryBudget>(1000, shared);
    ASSERT_TRUE(first->Admit({.bytes = 600, .most_bytes = 900}).ok());
    EXPECT_TRUE(MemoryCharge(first).Add(500).ok());
    EXPECT_EQ(shared->used(), 600);
    EXPECT_TRUE(
        absl::IsUnavailable(second.Admit({.bytes = 450, .most_bytes = 700})));
  }
  EXPECT_EQ(second.shortage().least, 450);
  EXPECT_EQ(second.shortage().likely, 700);
  EXPECT_EQ(shared->used(), 0);
}

TEST(Arena, ArraysAreZeroAlignedAndWithinTheStatedCharge) {
  Random random(1);
  SolveContext context;
  Arena arena(context);
  size_t footprint = 0;
  for (int i = 0; i < 1000; ++i) {
    const size_t count = random.Int(1, 1 << random.Int(0, 16));
    auto* array = arena.Allocate<double>(count, context);
    ASSERT_EQ(reinterpret_cast<uintptr_t>(array) % Arena::kAlignment, 0);
    ASSERT_EQ(std::count(array, array + count, 0.0), count);
    std::fill_n(array, count, 1.0);
    footprint += Arena::Footprint(count * sizeof(double));
    ASSERT_GE(context.memory()->used(), footprint);
    ASSERT_LE(context.memory()->used(), Arena::MaxCharged(footprint));
  }
}

TEST(Arena, ARefusalInterruptsTheSolve) {
  SolveSettings settings;
  settings.memory = std::make_shared<MemoryBudget>(1 << 20);
  SolveContext context(settings);
  EXPECT_EQ(Arena(context).Allocate<double>(1 << 20, context), nullptr);
  EXPECT_TRUE(context.ShouldStop());
  EXPECT_TRUE(absl::IsResourceExhausted(context.error()));
}

}  // namespace
}  // namespace punctual::testing
