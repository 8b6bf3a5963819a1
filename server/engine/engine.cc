#include "server/engine/engine.h"

#include <chrono>
#include <cstdlib>
#include <utility>

#include "core/base/errors.h"
#include "core/base/instruction_set.h"
#include "core/base/status_macros.h"
#include "server/engine/evaluation.h"
#include "server/engine/interval.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/summary.h"
#include "server/engine/validation.h"
#include "server/problems/feasible_sets/solve.h"
#include "server/problems/items/solve.h"
#include "server/problems/routing/module.h"
#include "server/problems/schemes/solve.h"
#include "server/problems/sequencing/job_fields.h"
#include "server/problems/stochastic_scheduling/module.h"

namespace punctual::server {
namespace {

struct Codec {
  absl::StatusOr<Answer> (*solve)(const Task&, SolveContext&);
  absl::StatusOr<v1::Evaluation> (*evaluate)(const v1::EvaluateRequest&,
                                             const Task&, SolveContext&);
};

// For a request that has a problem.
Codec CodecFor(const v1::SolveRequest& request) {
  switch (request.problem_case()) {
    case v1::SolveRequest::kRouting:
      return Codec{SolveRouting, EvaluateRouting};
    case v1::SolveRequest::kStochasticKnapsack:
    case v1::SolveRequest::kStochasticCover:
    case v1::SolveRequest::kTargetKnapsack:
      return Codec{SolveItems, EvaluateItems};
    case v1::SolveRequest::kSequencing:
    case v1::SolveRequest::kLineBalancing:
    case v1::SolveRequest::kBinPacking:
    case v1::SolveRequest::kLinearArrangement:
    case v1::SolveRequest::kTour:
      return Codec{SolveSets, EvaluateSets};
    case v1::SolveRequest::kKnapsack:
    case v1::SolveRequest::kJobSelection:
    case v1::SolveRequest::kParallelMachines:
    case v1::SolveRequest::kUncertainDeadline:
      return Codec{SolveSchemes, EvaluateSchemes};
    case v1::SolveRequest::kStochasticScheduling:
      return Codec{SolveScheduling, EvaluateScheduling};
    case v1::SolveRequest::PROBLEM_NOT_SET:
      break;
  }
  std::abort();
}

void SetCosts(std::chrono::steady_clock::time_point start,
              const SolveSettings& settings, v1::Statistics& statistics) {
  statistics.set_instruction_set(InstructionSetName());
  statistics.set_peak_memory_bytes(
      static_cast<int64_t>(settings.memory->peak()));
  *statistics.mutable_solve_time() =
      EncodeDuration(std::chrono::steady_clock::now() - start);
}

}  // namespace

absl::StatusOr<Answer> Solve(const v1::SolveRequest& request,
                             SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  SolveContext checking(settings);
  PUNCTUAL_RETURN_IF_ERROR(CheckRequest(request, checking));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("options", ApplyOptions(request.options(), settings)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      Answer answer, SolveWithInterval({request, DecodeGrid(request.grid())},
                                       settings, CodecFor(request).solve));
  Warnings& warnings = *answer.summary.mutable_warnings();
  WarnOfUnusedFields(request, warnings);
  if (answer.summary.has_value()) {
    WarnOfRoundOff(request, answer.summary.value(), warnings);
  }
  *answer.summary.mutable_tables() = answer.tables.Manifest();
  SetCosts(start, settings, *answer.summary.mutable_statistics());
  return answer;
}

absl::StatusOr<v1::Evaluation> Evaluate(const v1::EvaluateRequest& request,
                                        SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  const v1::SolveRequest& problem = request.problem();
  SolveContext checking(settings);
  PUNCTUAL_RETURN_IF_ERROR(CheckRequest(request, checking));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("problem.options", ApplyOptions(problem.options(), settings)));
  const Grid grid = DecodeGrid(problem.grid());
  if (request.plan().has_step() && request.plan().step() != grid.step) {
    return InvalidField(
        "plan.step", "is " + FormatNumber(request.plan().step()) +
                         ", but the problem's is " + FormatNumber(grid.step));
  }
  SolveContext context(settings);
  PUNCTUAL_ASSIGN_OR_RETURN(
      v1::Evaluation evaluation,
      CodecFor(problem).evaluate(request, {problem, grid, /*value_only=*/true},
                                 context));
  WarnOfUnusedFields(problem, *evaluation.mutable_warnings());
  WarnOfRoundOff(problem, evaluation.value(), *evaluation.mutable_warnings());
  SetCosts(start, settings, *evaluation.mutable_statistics());
  return evaluation;
}

}  // namespace punctual::server
