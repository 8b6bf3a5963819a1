#include "core/scheduling/work_costs.h"

#include <gmock/gmock.h>

#include "core/base/work_limit.h"

namespace punctual::scheduling {
namespace {

// The search for a static order measures its effort by counting these calls.
TEST(SchedulingEffort, AWorkLimitAsksWhetherToStopAtTheStatedInterval) {
  int calls = 0;
  SolveSettings settings;
  settings.should_stop = [&] {
    ++calls;
    return false;
  };
  SolveContext context(settings);
  WorkLimit work_limit(context);
  ASSERT_TRUE(work_limit.Spend(1));  // The first unit always asks.
  ASSERT_TRUE(work_limit.Spend(kEffortBetweenChecks - 1));
  EXPECT_EQ(calls, 1);
  ASSERT_TRUE(work_limit.Spend(1));
  EXPECT_EQ(calls, 2);
}

}  // namespace
}  // namespace punctual::scheduling
