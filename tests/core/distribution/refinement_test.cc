#include "core/distribution/refinement.h"

#include <gmock/gmock.h>

#include <chrono>
#include <cmath>
#include <optional>
#include <thread>
#include <utility>

#include "core/base/errors.h"
#include "core/routing/routing.h"

namespace punctual {
namespace {

// The result of a problem whose unrounded optimum is 5, and whose value moves
// by one step when it is rounded up or down.
absl::StatusOr<Outcome> FivePlusRounding(const Grid& grid) {
  double value = 5;
  if (grid.rounding == Rounding::kUp) value -= grid.step;
  if (grid.rounding == Rounding::kDown) value += grid.step;
  return Outcome{Termination::kOptimal, value, value};
}

// Refines a grid that starts with steps of 1.
template <typename OutcomeOnGrid>
absl::StatusOr<RefinedSolution<Outcome>> RefineFromUnitStep(
    std::optional<double> tolerance, OutcomeOnGrid outcome_on) {
  return SolveWithInterval(
      Grid(), tolerance, {},
      [&](const Grid& grid, bool /*value_only*/, SolveContext& /*context*/)
          -> absl::StatusOr<Outcome> { return outcome_on(grid); });
}

TEST(Refinement, BoundsTheChanceOfATrip) {
  // Two exponential durations of mean 1 take at most 3 with chance 1 - 4 / e^3.
  const double chance = 1 - 4 * std::exp(-3);
  routing::Problem trip;
  trip.node_count = 3;
  trip.edges = {{0, 1, {Exponential{1}}}, {1, 2, {Exponential{1}}}};
  trip.origins = {0};
  trip.destination = 2;
  trip.deadline = 3;
  const auto refined = SolveWithInterval(
      trip.grid, 1e-3, {},
      [&](const Grid& grid, bool /*value_only*/, SolveContext& context) {
        trip.grid = grid;
        return Solve(trip, context);
      });
  ASSERT_TRUE(refined.ok());
  EXPECT_TRUE(refined->interval.tolerance_met);
  EXPECT_LT(refined->interval.lower.value(), chance);
  EXPECT_GT(refined->interval.upper.value(), chance);
  EXPECT_NEAR(refined->solution.value.value(), chance, 1e-3);
  EXPECT_EQ(refined->solution.deadline, std::round(3 / refined->grid.step));
}

TEST(Refinement, KeepsTheStepWithoutATolerance) {
  const auto refined = RefineFromUnitStep({}, FivePlusRounding).value();
  EXPECT_EQ(refined.solution.value, 5);
  EXPECT_EQ(refined.interval.lower, 4);
  EXPECT_EQ(refined.interval.upper, 6);
  EXPECT_EQ(refined.grid.step, 1);
  EXPECT_FALSE(refined.interval.tolerance_met);
  EXPECT_EQ(refined.interval.limit, std::nullopt);
}

TEST(Refinement, DividesTheStepByTheLeastFactorThatSuffices) {
  // The width is twice the step. For 0.15 it falls from 2 to 0.2, then to 0.1.
  for (const auto& [tolerance, step] :
       {std::pair{1.5, 0.5}, {0.5, 0.2}, {0.15, 0.05}}) {
    const auto refined =
        RefineFromUnitStep(tolerance, FivePlusRounding).value();
    EXPECT_TRUE(refined.interval.tolerance_met);
    EXPECT_EQ(refined.interval.step, step);
    EXPECT_EQ(refined.grid.step, step);
    EXPECT_EQ(refined.grid.rounding, Rounding::kNearest);
  }
}

TEST(Refinement, KeepsTheLastResultsAtALimit) {
  using Ending = std::pair<absl::StatusOr<Outcome>, Termination>;
  for (const Ending& ending :
       {Ending{Outcome{Termination::kTimeLimit, {}, {}},
               Termination::kTimeLimit},
        Ending{absl::ResourceExhaustedError(""), Termination::kMemoryLimit},
        Ending{InvalidField("deadline", ""), Termination::kSizeLimit}}) {
    const auto refined =
        RefineFromUnitStep(1e-6, [&](const Grid& grid) {
          return grid.step < 0.05 ? ending.first : FivePlusRounding(grid);
        }).value();
    EXPECT_EQ(refined.interval.limit, ending.second);
    EXPECT_FALSE(refined.interval.tolerance_met);
    EXPECT_EQ(refined.interval.upper, 5.1);
    EXPECT_EQ(refined.grid.step, 0.1);
  }
}

TEST(Refinement, KeepsACoarseSolutionIfTheFineOneRunsOutOfTime) {
  const auto refined =
      RefineFromUnitStep(1.5, [](const Grid& grid) {
        return grid.step < 1 && grid.rounding == Rounding::kNearest
                   ? Outcome{Termination::kTimeLimit, {}, {}}
                   : *FivePlusRounding(grid);
      }).value();
  EXPECT_EQ(refined.solution.value, 5);
  EXPECT_EQ(refined.grid.step, 1);
  EXPECT_EQ(refined.interval.step, 0.5);
}

TEST(Refinement, StopsIfTheMethodLeavesAGap) {
  const auto refined = RefineFromUnitStep(0.1, [](const Grid& /*grid*/) {
                         return Outcome{Termination::kSizeLimit, 4, 6};
                       }).value();
  EXPECT_EQ(refined.interval.limit, Termination::kSizeLimit);
  EXPECT_EQ(refined.interval.step, 1);
}

TEST(Refinement, HasOnlyALowerEndIfRoundingDownFails) {
  const auto refined = RefineFromUnitStep({}, [](const Grid& grid) {
                         return grid.rounding == Rounding::kDown
                                    ? InvalidField("size", "is always 0")
                                    : FivePlusRounding(grid);
                       }).value();
  EXPECT_EQ(refined.interval.lower, 4);
  EXPECT_EQ(refined.interval.upper, std::nullopt);
}

TEST(Refinement, ReturnsErrorsThatAreNoLimit) {
  const absl::Status invalid = InvalidField("deadline", "is -1");
  EXPECT_EQ(RefineFromUnitStep({},
                               [&](const Grid& /*grid*/) {
                                 return absl::StatusOr<Outcome>(invalid);
                               })
                .status(),
            invalid);
  EXPECT_EQ(RefineFromUnitStep(0.1,
                               [](const Grid& grid) {
                                 return grid.step < 1 ? absl::CancelledError()
                                                      : FivePlusRounding(grid);
                               })
                .status(),
            absl::CancelledError());
  EXPECT_EQ(RefineFromUnitStep(0, FivePlusRounding).status().message(),
            "tolerance: is 0, must be above 0");
}

TEST(Refinement, SharesTheTimeLimitAmongItsSolves) {
  SolveSettings settings;
  settings.time_limit = std::chrono::milliseconds(20);
  const auto refined =
      SolveWithInterval(Grid(), {}, settings,
                        [&](const Grid& grid, bool value_only,
                            SolveContext& context) -> absl::StatusOr<Outcome> {
                          if (!value_only) {
                            std::this_thread::sleep_for(*settings.time_limit);
                          } else if (context.ShouldStop()) {
                            return context.interruption();
                          }
                          return FivePlusRounding(grid);
                        });
  EXPECT_EQ(refined.value().interval.limit, Termination::kTimeLimit);
}

}  // namespace
}  // namespace punctual
