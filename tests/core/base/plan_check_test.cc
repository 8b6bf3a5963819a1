#include "core/base/plan_check.h"

#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/matchers.h"

namespace punctual::testing {
namespace {

auto IsFaultyPlan(const std::string& text) {
  return FailsWith(absl::StatusCode::kInternal, text);
}

TEST(PlanCheck, AcceptsATrueOutcome) {
  using enum Termination;
  EXPECT_TRUE(CheckOutcome({kOptimal, 5, 5}, 5, Sense::kMinimise).ok());
  EXPECT_TRUE(CheckOutcome({kTimeLimit, 5, 4}, 5, Sense::kMinimise).ok());
  EXPECT_TRUE(CheckOutcome({kTimeLimit, 5, 6}, 5, Sense::kMaximise).ok());
  EXPECT_TRUE(CheckOutcome({kTimeLimit, 5, {}}, 5, Sense::kMinimise).ok());
}

TEST(PlanCheck, AllowsRoundOffAndTheToleranceButNoMore) {
  const Outcome outcome = {Termination::kOptimal, -1e6, -1e6};
  EXPECT_TRUE(CheckOutcome(outcome, -1e6 + 1e-4, Sense::kMinimise).ok());
  EXPECT_TRUE(CheckOutcome(outcome, -1e6 + 1, Sense::kMinimise, 1).ok());
  EXPECT_THAT(CheckOutcome(outcome, -1e6 + 0.01, Sense::kMinimise),
              IsFaultyPlan("but was reported as"));
  EXPECT_THAT(CheckOutcome(outcome, -1e6 - 2, Sense::kMinimise, 1),
              IsFaultyPlan("but was reported as"));
}

TEST(PlanCheck, RefusesABoundThatThePlanBeats) {
  using enum Termination;
  EXPECT_THAT(CheckOutcome({kTimeLimit, 5, 6}, 5, Sense::kMinimise),
              IsFaultyPlan("has the value 5, which beats the bound of 6"));
  EXPECT_THAT(CheckOutcome({kTimeLimit, 5, 4}, 5, Sense::kMaximise),
              IsFaultyPlan("has the value 5, which beats the bound of 4"));
}

TEST(PlanCheck, RefusesOptimalWithoutAProof) {
  using enum Termination;
  EXPECT_THAT(CheckOutcome({kOptimal, 5, 4}, 5, Sense::kMinimise),
              IsFaultyPlan("called optimal with a bound of 4"));
  EXPECT_THAT(CheckOutcome({kOptimal, 5, {}}, 5, Sense::kMinimise),
              IsFaultyPlan("called optimal without a bound"));
}

TEST(PlanCheck, RefusesWhatIsNoNumber) {
  using enum Termination;
  EXPECT_THAT(CheckOutcome({kOptimal, 5, 5}, HUGE_VAL, Sense::kMinimise),
              IsFaultyPlan("no finite value"));
  EXPECT_THAT(CheckOutcome({kTimeLimit, {}, 5}, 5, Sense::kMinimise),
              IsFaultyPlan("was given no value"));
  EXPECT_THAT(CheckOutcome({kTimeLimit, NAN, 5}, 5, Sense::kMinimise),
              IsFaultyPlan("but was reported as"));
  EXPECT_THAT(CheckOutcome({kTimeLimit, 5, NAN}, 5, Sense::kMinimise),
              IsFaultyPlan("beats the bound"));
}

}  // namespace
}  // namespace punctual::testing
