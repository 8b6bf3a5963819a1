#include "server/engine/evaluation.h"

#include <optional>
#include <utility>

#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "core/evaluation/exact.h"
#include "core/evaluation/simulation.h"
#include "core/scheduling/scheduling.h"
#include "server/engine/options.h"
#include "server/engine/simulation.h"
#include "server/engine/summary.h"
#include "server/problems/feasible_sets/plan.h"
#include "server/problems/items/plan.h"
#include "server/problems/routing/plan.h"
#include "server/problems/schemes/plan.h"
#include "server/problems/stochastic_scheduling/plan.h"
#include "server/problems/stochastic_scheduling/request.h"

namespace punctual::server {
namespace {

// Anything less may be the noise of the FFT.
constexpr double kMinGapProbability = 1e-11;
// More draws than this would take hours.
constexpr double kMaxInstantDraws = 1e11;

// The problem is a field of this request, and the plan is not within it.
template <typename T>
absl::StatusOr<T> WithinProblem(absl::StatusOr<T> result) {
  const std::optional<FieldError> error = GetFieldError(result.status());
  if (error.has_value() && error->IsWithin("plan")) return result;
  return Within("problem", std::move(result));
}

void AddSimulation(const evaluation::Simulation& simulation, int runs,
                   v1::Evaluation& out) {
  *out.mutable_simulation() = EncodeSimulation(simulation);
  if (simulation.value.count >= runs) return;
  AddWarning(v1::Warning::CODE_CUT_SHORT,
             "the time limit left fewer runs than were asked for",
             *out.mutable_warnings());
}

absl::StatusOr<v1::Evaluation> Value(const v1::EvaluateRequest& request,
                                     const evaluation::Process& process,
                                     bool must_not_stop,
                                     SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int runs, Within("simulation", RunsAskedFor(request.simulation())));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto expected,
                            evaluation::Expect(process, context));
  if (must_not_stop && expected.stop_probability > kMinGapProbability) {
    return InvalidField(
        "plan",
        absl::StrFormat("stops short of the demand with probability %.3g",
                        expected.stop_probability));
  }
  v1::Evaluation out;
  out.set_value(expected.value);
  *out.mutable_grid() = EncodeGrid(process.grid);
  if (expected.gap_probability > kMinGapProbability) {
    AddWarning(
        v1::Warning::CODE_INCOMPLETE_PLAN,
        absl::StrFormat("with probability up to %.3g the plan comes to a "
                        "state for which it "
                        "says nothing, and stops or takes the late edge",
                        std::min(expected.gap_probability, 1.0)),
        *out.mutable_warnings());
  }
  if (!request.has_simulation()) return out;
  if (expected.instant_moves * runs > kMaxInstantDraws) {
    AddWarning(v1::Warning::CODE_CUT_SHORT,
               absl::StrFormat("the plan is not simulated, since one run has "
                               "about %.1g moves that take no time",
                               expected.instant_moves),
               *out.mutable_warnings());
    return out;
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto simulated,
      evaluation::Simulate(process, runs, request.simulation().seed(),
                           context));
  AddSimulation(simulated, runs, out);
  return out;
}

}  // namespace

absl::StatusOr<v1::Evaluation> EvaluateRouting(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  const v1::Routing& trip = task.request.routing();
  if (trip.has_probability() || trip.all_origins()) {
    return InvalidField("problem.routing",
                        "must have one origin and a deadline to be evaluated");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            WithinProblem(DecodeRouting(task, context)));
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const routing::Plan plan,
      Within("plan",
             DecodeRoutingPlan(request.plan(), *decoded, charge, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto process,
      WithinProblem(routing::ProcessOf(decoded->problem, plan, context)));
  return Value(request, process, /*must_not_stop=*/false, context);
}

absl::StatusOr<v1::Evaluation> EvaluateItems(const v1::EvaluateRequest& request,
                                             const Task& task,
                                             SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            WithinProblem(DecodeItems(task, context)));
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const knapsack::Plan plan,
      Within("plan",
             DecodeItemPlan(request.plan(), *decoded, charge, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto process,
                            WithinProblem(std::visit(
                                [&](const auto& problem) {
                                  return knapsack::ProcessOf(problem, plan,
                                                             context);
                                },
                                decoded->problem)));
  return Value(request, process, task.request.has_stochastic_cover(), context);
}

absl::StatusOr<v1::Evaluation> EvaluateSets(const v1::EvaluateRequest& request,
                                            const Task& task,
                                            SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            WithinProblem(DecodeSets(task, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const std::vector<double> costs,
      WithinProblem(CostsOfPlan(request.plan(), *decoded, context)));
  v1::Evaluation out;
  out.set_value(costs.front());
  out.mutable_variant_values()->Add(costs.begin() + 1, costs.end());
  return out;
}

absl::StatusOr<v1::Evaluation> EvaluateSchemes(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            WithinProblem(DecodeSchemes(task, context)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const double value,
      WithinProblem(ValueOfPlan(request.plan(), *decoded, context)));
  v1::Evaluation out;
  out.set_value(value);
  return out;
}

absl::StatusOr<v1::Evaluation> EvaluateScheduling(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            WithinProblem(DecodeScheduling(task, context)));
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const scheduling::Policy policy,
      DecodeSchedulingPlan(request.plan(), decoded->names, charge, context));
  std::optional<int> runs;
  uint64_t seed = decoded->problem.seed;
  if (request.has_simulation()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        runs, Within("simulation", RunsAskedFor(request.simulation())));
    seed = request.simulation().seed();
  }
  const absl::StatusOr<scheduling::Valuation> valuation =
      WithinProblem(ValueOf(decoded->problem, policy, runs, seed, context));
  if (!valuation.ok() && request.plan().has_sequence()) {
    return RenameField(valuation.status(), "plan.scheduling_policy.priorities",
                       "plan.sequence.order");
  }
  PUNCTUAL_RETURN_IF_ERROR(valuation.status());
  v1::Evaluation out;
  out.set_value(*valuation->value);
  out.set_estimated(valuation->is_estimate);
  *out.mutable_grid() = EncodeGrid(task.grid);
  decoded->names.Spell(valuation->start_now, *out.mutable_start_now());
  if (valuation->simulation.has_value()) {
    AddSimulation(*valuation->simulation, runs.value_or(0), out);
  }
  if (valuation->is_incomplete) {
    AddWarning(
        v1::Warning::CODE_INCOMPLETE_PLAN,
        "the policy comes to a state for which it says nothing, and goes by "
        "the index rule there",
        *out.mutable_warnings());
  }
  return out;
}

}  // namespace punctual::server
