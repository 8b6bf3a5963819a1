#include "server/engine/interval.h"

#include <optional>
#include <string>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/refinement.h"
#include "server/engine/summary.h"

namespace punctual::server {
namespace {

struct AnswerWithOutcome : Outcome {
  Answer answer;
};

// Refinement tells only four terminations apart: the time limit, the limit of
// the method, an infeasible problem, and any other, for which kOptimal stands
// here.
AnswerWithOutcome WithOutcome(Answer answer) {
  const v1::Summary& summary = answer.summary;
  Outcome outcome;
  if (summary.termination() == v1::TERMINATION_INFEASIBLE) {
    outcome.termination = Termination::kInfeasible;
  } else if (summary.limit() == v1::LIMIT_TIME) {
    outcome.termination = Termination::kTimeLimit;
  } else if (summary.limit() == v1::LIMIT_METHOD) {
    outcome.termination = Termination::kMethodLimit;
  }
  if (summary.has_value()) outcome.value = summary.value();
  if (summary.has_bound()) outcome.bound = summary.bound();
  return {outcome, std::move(answer)};
}

void SetInterval(const Interval& interval, bool has_tolerance,
                 v1::Summary& summary) {
  v1::Interval& out = *summary.mutable_interval();
  if (interval.lower.has_value()) out.set_lower(*interval.lower);
  if (interval.upper.has_value()) out.set_upper(*interval.upper);
  out.set_step(interval.step);
  if (has_tolerance) out.set_tolerance_met(interval.tolerance_met);
  if (interval.limit.has_value()) {
    out.set_limit(EncodeTermination(*interval.limit).second);
  }
  if (interval.limit.has_value() && out.limit() != v1::LIMIT_METHOD) {
    AddWarning(
        v1::Warning::CODE_CUT_SHORT,
        LimitInWords(out.limit()) + " kept the interval from being narrower",
        summary);
  }
  if (out.has_lower() != out.has_upper()) {
    AddWarning(v1::Warning::CODE_COARSE_GRID,
               "rounded down, a size is always 0, so the interval has one "
               "end only; use a smaller step",
               summary);
  }
}

bool AsksForInterval(const v1::Grid& grid) {
  return grid.interval() || grid.has_tolerance();
}

}  // namespace

absl::StatusOr<Answer> SolveWithInterval(const Task& task,
                                         const SolveSettings& settings,
                                         SolveTask solve) {
  const v1::Grid& asked = task.request.grid();
  if (!AsksForInterval(asked) || task.request.options().validate_only()) {
    SolveContext context(settings);
    return solve(task, context);
  }
  std::optional<double> tolerance;
  if (asked.has_tolerance()) tolerance = asked.tolerance();
  const auto solve_on_grid =
      [&](const Grid& grid, bool value_only,
          SolveContext& context) -> absl::StatusOr<AnswerWithOutcome> {
    PUNCTUAL_ASSIGN_OR_RETURN(Answer answer,
                              solve({task.request, grid, value_only}, context));
    return WithOutcome(std::move(answer));
  };
  PUNCTUAL_ASSIGN_OR_RETURN(
      auto refined, punctual::SolveWithInterval(task.grid, tolerance, settings,
                                                solve_on_grid));
  SetInterval(refined.interval, asked.has_tolerance(),
              refined.solution.answer.summary);
  return std::move(refined.solution.answer);
}

absl::Status RefuseInterval(const Task& task, std::string_view feature) {
  const v1::Grid& grid = task.request.grid();
  if (!AsksForInterval(grid)) return absl::OkStatus();
  return InvalidField(grid.has_tolerance() ? "grid.tolerance" : "grid.interval",
                      "cannot be given together with " + std::string(feature));
}

}  // namespace punctual::server
