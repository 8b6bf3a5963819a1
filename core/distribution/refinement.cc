#include "core/distribution/refinement.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::internal {
namespace {

// The limit that an error stands for, once the problem is known to be valid.
std::optional<Termination> LimitBehind(const absl::Status& error) {
  if (absl::IsDeadlineExceeded(error)) return Termination::kTimeLimit;
  if (absl::IsResourceExhausted(error) || absl::IsUnavailable(error)) {
    return Termination::kMemoryLimit;
  }
  // Only the grid has changed, so what is invalid is the number of steps.
  if (absl::IsInvalidArgument(error) || absl::IsOutOfRange(error)) {
    return Termination::kSizeLimit;
  }
  return std::nullopt;
}

class GridRefinement {
 public:
  GridRefinement(Grid grid, std::optional<double> tolerance,
                 const SolveSettings& settings, SolveOnGrid solve)
      : grid_(grid),
        tolerance_(tolerance),
        settings_(settings),
        solve_(solve) {}

  absl::StatusOr<Interval> Run() {
    PUNCTUAL_RETURN_IF_ERROR(SolveOn(grid_, /*value_only=*/false).status());
    if (absl::Status status = Refine(); !status.ok()) {
      interval_.limit =
          method_leaves_gap_ ? Termination::kMethodLimit : LimitBehind(status);
      if (!interval_.limit.has_value()) return status;
    }
    interval_.tolerance_met = tolerance_.has_value() && Width() <= *tolerance_;
    if (interval_.tolerance_met) interval_.limit.reset();
    return interval_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  absl::Status Refine() {
    PUNCTUAL_RETURN_IF_ERROR(Narrow(grid_.step));
    if (!tolerance_.has_value()) return absl::OkStatus();
    const double tolerance = *tolerance_;
    double divisor = 1;
    double previous_width = HUGE_VAL;
    while (!(Width() <= tolerance)) {
      // The width is about proportional to the step. If it hardly fell, the
      // data has values between the grid's points, and dividing by 10 soon
      // meets those that are written in decimals. Whole factors keep the grids
      // nested.
      const double excess =
          Width() < 0.75 * previous_width ? Width() / tolerance : 10;
      previous_width = Width();
      divisor *= excess <= 2 ? 2 : (excess <= 5 ? 5 : 10);
      const double step = grid_.step / divisor;
      PUNCTUAL_RETURN_IF_ERROR(Narrow(step));
      if (Width() < previous_width) PUNCTUAL_RETURN_IF_ERROR(SolveInFull(step));
    }
    return absl::OkStatus();
  }

  // Intersects the interval with the one that `step` gives. The unrounded
  // optimum lies between the optima of the two roundings, and each of those
  // lies between its solve's value and bound.
  absl::Status Narrow(double step) {
    double lower = HUGE_VAL;
    double upper = -HUGE_VAL;
    bool has_gap = false;
    bool is_gap_of_method = false;
    for (const Rounding rounding : {Rounding::kUp, Rounding::kDown}) {
      const absl::StatusOr<Outcome> outcome =
          SolveOn({step, rounding}, /*value_only=*/true);
      // Rounded down, a size may become 0 and the problem unbounded or
      // infeasible. Rounding up still gives a lower bound, since larger sizes
      // earn a knapsack less and cost a cover less.
      if (rounding == Rounding::kDown &&
          (outcome.ok() ? outcome->termination == Termination::kInfeasible
                        : absl::IsInvalidArgument(outcome.status()))) {
        interval_.lower = lower;
        interval_.step = step;
        return absl::OkStatus();
      }
      PUNCTUAL_RETURN_IF_ERROR(outcome.status());
      const auto& [termination, value, bound] = *outcome;
      if (termination == Termination::kTimeLimit) {
        return absl::DeadlineExceededError("");
      }
      if (!value.has_value() || !bound.has_value()) return absl::OkStatus();
      lower = std::min({lower, *value, *bound});
      upper = std::max({upper, *value, *bound});
      has_gap |= std::abs(*value - *bound) > tolerance_.value_or(0);
      is_gap_of_method |= termination == Termination::kMethodLimit;
    }
    interval_.lower = std::max(lower, interval_.lower.value_or(lower));
    interval_.upper = std::min(upper, interval_.upper.value_or(upper));
    interval_.step = step;
    // No grid closes the gap of a method that is not exact.
    method_leaves_gap_ = has_gap && is_gap_of_method;
    return has_gap ? absl::OutOfRangeError("") : absl::OkStatus();
  }

  absl::Status SolveInFull(double step) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const Outcome outcome,
        SolveOn({step, grid_.rounding}, /*value_only=*/false));
    return outcome.termination == Termination::kTimeLimit
               ? absl::DeadlineExceededError("")
               : absl::OkStatus();
  }

  absl::StatusOr<Outcome> SolveOn(const Grid& grid, bool value_only) {
    SolveSettings settings = settings_;
    if (settings.time_limit.has_value()) {
      *settings.time_limit -= Clock::now() - start_;
    }
    SolveContext context(std::move(settings));
    return solve_(grid, value_only, context);
  }

  double Width() const {
    return interval_.lower.has_value() && interval_.upper.has_value()
               ? *interval_.upper - *interval_.lower
               : HUGE_VAL;
  }

  const Grid grid_;
  const std::optional<double> tolerance_;
  const SolveSettings& settings_;
  const SolveOnGrid solve_;
  const Clock::time_point start_ = Clock::now();
  Interval interval_;
  bool method_leaves_gap_ = false;
};

}  // namespace

absl::StatusOr<Interval> RefineGrid(Grid grid, std::optional<double> tolerance,
                                    const SolveSettings& settings,
                                    SolveOnGrid solve) {
  if (tolerance.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckPositive("tolerance", *tolerance));
  }
  return GridRefinement(grid, tolerance, settings, solve).Run();
}

}  // namespace punctual::internal
