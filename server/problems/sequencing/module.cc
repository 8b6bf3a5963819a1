#include "server/problems/sequencing/module.h"

#include <optional>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/evaluation.h"
#include "server/engine/sequence.h"
#include "server/engine/summary.h"
#include "server/problems/feasible_sets/solve.h"
#include "server/problems/sequencing/request.h"

namespace punctual::server {
namespace {

void EncodeSequencing(const sequencing::Solution& solution, const Names& jobs,
                      v1::Summary& summary) {
  v1::SequencingSummary& out = *summary.mutable_sequencing();
  jobs.AppendNames(solution.order, *out.mutable_order());
  out.mutable_completion_times()->Add(solution.completion_times.begin(),
                                      solution.completion_times.end());
  bool has_warned = false;
  for (const sets::Solution& variant : solution.variants) {
    v1::SequencingSummary::Variant& part = *out.add_variants();
    const auto [termination, limit] = EncodeTermination(variant.termination);
    part.set_termination(termination);
    part.set_limit(limit);
    if (variant.value.has_value()) part.set_value(*variant.value);
    if (variant.bound.has_value()) part.set_bound(*variant.bound);
    if (limit != v1::LIMIT_UNSPECIFIED &&
        summary.limit() == v1::LIMIT_UNSPECIFIED &&
        !std::exchange(has_warned, true)) {
      AddWarning(v1::Warning::CODE_CUT_SHORT,
                 LimitInWords(limit) + " ended the solve of " +
                     Indexed("variants", out.variants_size() - 1),
                 summary);
    }
    part.set_method(NameOfMethod(variant.method));
    jobs.AppendNames(variant.order, *part.mutable_order());
  }
}

absl::StatusOr<Answer> SolveSequencing(const Task& task,
                                       SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request,
                            DecodeSequencing(task, context));
  return SolveFeasibleSetRequest(task, request, context, EncodeSequencing);
}

absl::StatusOr<v1::Evaluation> EvaluateSequencing(
    const v1::EvaluateRequest& request, const Task& task,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded,
                            DecodeSequencing(task, context));
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(ChargeForFixedPlan(request.plan(), charge));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                            DecodeOrder(request.plan(), decoded->names));
  PUNCTUAL_ASSIGN_OR_RETURN(const sequencing::Valuation valuation,
                            ValueOf(decoded->problem, order, context));
  v1::Evaluation out;
  out.set_value(valuation.value);
  out.mutable_variant_values()->Add(valuation.variants.begin(),
                                    valuation.variants.end());
  return out;
}

void AddSequencingWarnings(const v1::SolveRequest& request,
                           std::optional<double> /*value*/,
                           Warnings& warnings) {
  WarnOfUnusedJobFields(request.sequencing(), ProblemName(request),
                        FieldsReadBy(request.sequencing()), warnings);
}

v1::Plan PlanOfSequencing(const v1::Summary& summary) {
  return SequencePlan(summary.sequencing().order());
}

}  // namespace

const ProblemModule kSequencingModule = {
    .kind = v1::SolveRequest::kSequencing,
    .traits = {.tables = Traits::Tables::kValuesAndPolicy},
    .solve = SolveSequencing,
    .evaluate = EvaluateSequencing,
    .add_warnings = AddSequencingWarnings,
    .plan_of_summary = PlanOfSequencing,
    .look_up = LookUpByDoneSet,
};

}  // namespace punctual::server
