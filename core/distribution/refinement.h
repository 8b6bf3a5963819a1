// Grid refinement: bounds on the optimal value of a problem without rounding.
//
// A solver rounds random quantities to a grid. If a longer duration or a larger
// size never helps, the unrounded optimum lies between the optima with
// everything rounded up and with everything rounded down, and the distance
// between those shrinks with the step.
//
// That holds for on-time routing, and for knapsacks, covers and targets without
// arrivals, pro-rating or values that vary with time. It does not hold for
// routing with penalties or for stochastic scheduling. Nothing here can check
// which kind of problem is being solved.

#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "core/distribution/grid.h"

namespace punctual {

// An interval that contains the unrounded optimum, up to round-off.
struct Interval {
  // Both ends are absent if a limit came first or the problem has no plan. Only
  // `upper` is absent if rounding down makes a size always 0, which leaves a
  // knapsack unbounded and a cover infeasible.
  std::optional<double> lower;
  std::optional<double> upper;
  // The finest step that gave bounds, or 0 if none did.
  double step = 0;
  // Whether a tolerance was given and `upper - lower` is within it.
  bool tolerance_met = false;
  // What kept the interval from being narrower: kTimeLimit, kMemoryLimit,
  // kSizeLimit for too many steps or a problem beyond the exact method, or
  // kMethodLimit for a gap that a solve with that termination left.
  std::optional<Termination> limit;
};

template <typename Solution>
struct RefinedSolution {
  Solution solution;
  Grid grid;  // The grid of `solution`.
  Interval interval;
};

namespace internal {

using SolveOnGrid = absl::FunctionRef<absl::StatusOr<Outcome>(
    const Grid&, bool value_only, SolveContext&)>;

// The part of SolveWithInterval that does not depend on the solution's type.
absl::StatusOr<Interval> RefineGrid(Grid grid, std::optional<double> tolerance,
                                    const SolveSettings& settings,
                                    SolveOnGrid solve);

}  // namespace internal

// Solves a problem on `grid`, and then twice more with that step to bound the
// unrounded optimum. With a `tolerance`, which must be above 0, it goes on to
// divide the step by 2, 5 or 10 until the interval is no wider than that. The
// solution is then for the finest step that narrowed the interval, unless a
// limit interrupted that solve.
//
// `solve(grid, value_only, context)` solves the problem on the given grid. It
// returns an absl::StatusOr of any type with the members `termination`, `value`
// and `bound`, such as routing::Solution. If `value_only` is true, only those
// members are read, so it may skip other work.
//
// All the solves share the time limit and the memory of `settings`. An error of
// the first solve is returned. After that, running out of time, memory or steps
// only ends the refinement, and sets `interval.limit`.
template <typename Solver,
          typename Solution = typename std::invoke_result_t<
              Solver&, const Grid&, bool, SolveContext&>::value_type>
absl::StatusOr<RefinedSolution<Solution>> SolveWithInterval(
    Grid grid, std::optional<double> tolerance, const SolveSettings& settings,
    Solver solve) {
  std::optional<RefinedSolution<Solution>> kept;
  const auto solve_and_keep =
      [&](const Grid& tried, bool value_only,
          SolveContext& context) -> absl::StatusOr<Outcome> {
    absl::StatusOr<Solution> solution = solve(tried, value_only, context);
    if (!solution.ok()) return solution.status();
    const Outcome outcome = {solution->termination, solution->value,
                             solution->bound};
    // A solve that ran out of time does not replace an earlier solution.
    if (!value_only &&
        (!kept.has_value() || outcome.termination != Termination::kTimeLimit)) {
      kept.emplace(RefinedSolution<Solution>{*std::move(solution), tried, {}});
    }
    return outcome;
  };
  const absl::StatusOr<Interval> interval =
      internal::RefineGrid(grid, tolerance, settings, solve_and_keep);
  if (!interval.ok()) return interval.status();
  kept->interval = *interval;
  return *std::move(kept);
}

}  // namespace punctual
