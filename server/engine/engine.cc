#include "server/engine/engine.h"

#include <chrono>
#include <optional>
#include <utility>

#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/instruction_set.h"
#include "core/base/out_of_memory.h"
#include "core/base/status_macros.h"
#include "server/engine/interval.h"
#include "server/engine/options.h"
#include "server/engine/summary.h"
#include "server/engine/validation.h"

namespace punctual::server {
namespace {

void SetResourceUse(std::chrono::steady_clock::time_point start,
                    const SolveSettings& settings, v1::Statistics& statistics) {
  statistics.set_instruction_set(InstructionSetName());
  statistics.set_peak_memory_bytes(
      static_cast<int64_t>(settings.memory->peak()));
  *statistics.mutable_solve_time() =
      EncodeDuration(std::chrono::steady_clock::now() - start);
}

// Makes the path of a module's error relative to the EvaluateRequest.
absl::Status WithinEvaluateRequest(absl::Status status) {
  const std::optional<FieldError> error = GetFieldError(status);
  if (error.has_value() &&
      (error->IsWithin("plan") || error->IsWithin("simulation"))) {
    return status;
  }
  return Within("problem", std::move(status));
}

// Makes the path of a module's error relative to the BacktestRequest.
absl::Status WithinBacktestRequest(absl::Status status,
                                   const v1::SolveRequest& problem) {
  const std::optional<FieldError> error = GetFieldError(status);
  if (error.has_value() &&
      (error->IsWithin("grid") ||
       error->IsWithin(ProblemName(problem.problem_case())))) {
    return Within("problem", std::move(status));
  }
  return status;
}

}  // namespace

absl::StatusOr<Answer> Solve(ProblemList problems,
                             const v1::SolveRequest& request,
                             SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  SolveContext checking(settings);
  PUNCTUAL_RETURN_IF_ERROR(CheckRequest(problems, request, checking));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("options", ApplyOptions(request.options(), settings)));
  const ProblemModule& module = *FindModule(problems, request.problem_case());
  const auto solve_on_grid =
      [&](const Task& task, SolveContext& context) -> absl::StatusOr<Answer> {
    absl::StatusOr<Answer> result = module.solve(task, context);
    if (!module.traits.has_grid) return result;
    if (!result.ok()) return SuggestLargerStep(result.status());
    *result->summary.mutable_grid() = EncodeGrid(task.grid);
    return result;
  };
  PUNCTUAL_ASSIGN_OR_RETURN(
      Answer answer, SolveWithInterval({request, DecodeGrid(request.grid())},
                                       settings, solve_on_grid));
  v1::Summary& summary = answer.summary;
  if (module.add_warnings != nullptr) {
    module.add_warnings(
        request,
        summary.has_value() ? std::optional(summary.value()) : std::nullopt,
        *summary.mutable_warnings());
  }
  *summary.mutable_tables() = answer.tables.Manifest();
  SetResourceUse(start, settings, *summary.mutable_statistics());
  return answer;
}

absl::StatusOr<v1::Evaluation> Evaluate(ProblemList problems,
                                        const v1::EvaluateRequest& request,
                                        SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  const v1::SolveRequest& problem = request.problem();
  SolveContext checking(settings);
  PUNCTUAL_RETURN_IF_ERROR(CheckRequest(problems, request, checking));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("problem.options", ApplyOptions(problem.options(), settings)));
  const Grid grid = DecodeGrid(problem.grid());
  if (request.plan().has_step() && request.plan().step() != grid.step) {
    return InvalidField(
        "plan.step", "is " + FormatNumber(request.plan().step()) +
                         ", but the problem's is " + FormatNumber(grid.step));
  }
  const ProblemModule& module = *FindModule(problems, problem.problem_case());
  SolveContext context(settings);
  absl::StatusOr<v1::Evaluation> evaluation =
      module.evaluate(request, {problem, grid, /*value_only=*/true}, context);
  if (!evaluation.ok()) {
    const absl::Status error = WithinEvaluateRequest(evaluation.status());
    return module.traits.has_grid ? SuggestLargerStep(error) : error;
  }
  if (module.add_warnings != nullptr) {
    module.add_warnings(problem, evaluation->value(),
                        *evaluation->mutable_warnings());
  }
  SetResourceUse(start, settings, *evaluation->mutable_statistics());
  return evaluation;
}

absl::StatusOr<v1::BacktestResult> Backtest(ProblemList problems,
                                            const v1::BacktestRequest& request,
                                            SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  const v1::SolveRequest& problem = request.problem();
  SolveContext checking(settings);
  PUNCTUAL_RETURN_IF_ERROR(CheckRequest(problems, request, checking));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("problem.options", ApplyOptions(problem.options(), settings)));
  const Grid grid = DecodeGrid(problem.grid());
  SolveContext context(settings);
  absl::StatusOr<v1::BacktestResult> result =
      FindModule(problems, problem.problem_case())
          ->backtest(request, {problem, grid, /*value_only=*/true}, context);
  if (!result.ok()) return WithinBacktestRequest(result.status(), problem);
  *result->mutable_grid() = EncodeGrid(grid);
  SetResourceUse(start, settings, *result->mutable_statistics());
  return result;
}

absl::StatusOr<Decision> LookUp(ProblemList problems,
                                const v1::SavedAnswer& answer,
                                const State& state) {
  const ProblemModule* module =
      FindModule(problems, answer.request().problem_case());
  if (module == nullptr || !answer.has_plan()) {
    return absl::InvalidArgumentError("the answer holds no policy or plan");
  }
  if (module->look_up == nullptr) {
    return absl::InvalidArgumentError(
        "this problem has no states: its whole plan is in the summary");
  }
  return module->look_up(answer, state);
}

}  // namespace punctual::server
