#include "server/engine/interval.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/summary.h"

namespace punctual::server {
namespace {

class Refinement {
 public:
  Refinement(const Task& task, const SolveSettings& settings, SolveTask solve)
      : task_(task), settings_(settings), solve_(solve) {}

  absl::StatusOr<Answer> Run() {
    PUNCTUAL_ASSIGN_OR_RETURN(Answer answer,
                              Attempt(task_.grid, /*value_only=*/false));
    if (answer.summary.has_estimate()) return answer;
    const v1::Grid& asked = task_.request.grid();
    absl::Status status = Narrow(task_.grid.step);
    for (double parts = 1, before = HUGE_VAL;
         status.ok() && asked.has_tolerance() &&
         !(Width() <= asked.tolerance());) {
      // The width is about proportional to the step, unless values between its
      // points hold it up. Whole factors keep the grids nested, and tenths come
      // to meet data that is written in decimals.
      const double excess =
          Width() < 0.75 * before ? Width() / asked.tolerance() : 10;
      before = Width();
      parts *= excess <= 2 ? 2 : (excess <= 5 ? 5 : 10);
      status = Narrow(task_.grid.step / parts);
      if (status.ok() && Width() < before) {
        status = Replace(answer, task_.grid.step / parts);
      }
    }
    PUNCTUAL_RETURN_IF_ERROR(NoteLimit(status));
    if (asked.has_tolerance()) {
      interval_.set_tolerance_met(Width() <= asked.tolerance());
    }
    if (interval_.tolerance_met()) interval_.clear_limit();
    if (interval_.limit() != v1::LIMIT_UNSPECIFIED) {
      AddWarning(v1::Warning::CODE_CUT_SHORT,
                 LimitInWords(interval_.limit()) +
                     " kept the interval from being narrower",
                 answer.summary);
    }
    if (interval_.has_lower() != interval_.has_upper()) {
      AddWarning(v1::Warning::CODE_COARSE_GRID,
                 "rounded down, a size is always 0, so the interval has one "
                 "end only; use a smaller step",
                 answer.summary);
    }
    *answer.summary.mutable_interval() = interval_;
    return answer;
  }

 private:
  using Clock = std::chrono::steady_clock;

  absl::StatusOr<Answer> Attempt(const Grid& grid, bool value_only) {
    SolveSettings settings = settings_;
    if (settings.time_limit.has_value()) {
      *settings.time_limit -= Clock::now() - start_;
    }
    SolveContext context(std::move(settings));
    return solve_({task_.request, grid, value_only}, context);
  }

  double Width() const {
    return interval_.has_lower() && interval_.has_upper()
               ? interval_.upper() - interval_.lower()
               : HUGE_VAL;
  }

  // The optimum lies between those of the two roundings, and each of these
  // between its value and its bound.
  absl::Status Narrow(double step) {
    double lower = HUGE_VAL;
    double upper = -HUGE_VAL;
    bool inexact = false;
    for (const Rounding rounding : {Rounding::kUp, Rounding::kDown}) {
      const absl::StatusOr<Answer> answer =
          Attempt({step, rounding}, /*value_only=*/true);
      // Rounded down, a size may become 0 and the problem unbounded or
      // infeasible.
      if (rounding == Rounding::kDown &&
          (answer.ok()
               ? answer->summary.termination() == v1::TERMINATION_INFEASIBLE
               : absl::IsInvalidArgument(answer.status()))) {
        // Larger sizes earn a knapsack less and cost a cover less.
        interval_.set_lower(lower);
        interval_.set_step(step);
        return absl::OkStatus();
      }
      PUNCTUAL_RETURN_IF_ERROR(answer.status());
      const v1::Summary& summary = answer->summary;
      if (summary.limit() == v1::LIMIT_TIME) {
        return absl::DeadlineExceededError("");
      }
      if (!summary.has_value() || !summary.has_bound()) return absl::OkStatus();
      lower = std::min({lower, summary.value(), summary.bound()});
      upper = std::max({upper, summary.value(), summary.bound()});
      inexact |= std::abs(summary.value() - summary.bound()) >
                 task_.request.grid().tolerance();
    }
    interval_.set_lower(
        interval_.has_lower() ? std::max(lower, interval_.lower()) : lower);
    interval_.set_upper(
        interval_.has_upper() ? std::min(upper, interval_.upper()) : upper);
    interval_.set_step(step);
    // No grid closes the gap of a method that is not exact.
    return inexact ? absl::OutOfRangeError("") : absl::OkStatus();
  }

  absl::Status Replace(Answer& answer, double step) {
    PUNCTUAL_ASSIGN_OR_RETURN(Answer finer,
                              Attempt({step, task_.grid.rounding}, false));
    if (finer.summary.limit() == v1::LIMIT_TIME) {
      return absl::DeadlineExceededError("");
    }
    answer = std::move(finer);
    return absl::OkStatus();
  }

  absl::Status NoteLimit(const absl::Status& status) {
    if (absl::IsDeadlineExceeded(status)) {
      interval_.set_limit(v1::LIMIT_TIME);
    } else if (absl::IsResourceExhausted(status) ||
               absl::IsUnavailable(status)) {
      interval_.set_limit(v1::LIMIT_MEMORY);
    } else if (absl::IsInvalidArgument(status) || absl::IsOutOfRange(status)) {
      // The request was valid, so it is the number of steps that is not.
      interval_.set_limit(v1::LIMIT_SIZE);
    } else {
      return status;
    }
    return absl::OkStatus();
  }

  const Task& task_;
  const SolveSettings& settings_;
  const SolveTask solve_;
  const Clock::time_point start_ = Clock::now();
  v1::Interval interval_;
};

bool AsksForInterval(const v1::Grid& grid) {
  return grid.interval() || grid.has_tolerance();
}

}  // namespace

absl::StatusOr<Answer> SolveWithInterval(const Task& task,
                                         const SolveSettings& settings,
                                         SolveTask solve) {
  if (AsksForInterval(task.request.grid()))
    return Refinement(task, settings, solve).Run();
  SolveContext context(settings);
  return solve(task, context);
}

absl::Status RefuseInterval(const Task& task, std::string_view feature) {
  const v1::Grid& grid = task.request.grid();
  if (!AsksForInterval(grid)) return absl::OkStatus();
  return InvalidField(grid.has_tolerance() ? "grid.tolerance" : "grid.interval",
                      "cannot be given together with " + std::string(feature));
}

}  // namespace punctual::server
