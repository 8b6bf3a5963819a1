#include "server/problems/feasible_sets/solve.h"

#include <memory>
#include <tuple>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/summary.h"
#include "server/problems/feasible_sets/set_table.h"

namespace punctual::server {
namespace {

std::string NameOfMethod(sets::Method method) {
  return v1::FeasibleSets::Method_Name(static_cast<int>(method));
}

void EncodePlan(const sequencing::Problem& /*problem*/,
                const sequencing::Solution& solution, const Names& jobs,
                v1::Summary& summary) {
  v1::SequencingSummary& out = *summary.mutable_sequencing();
  jobs.Spell(solution.order, *out.mutable_order());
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
    jobs.Spell(variant.order, *part.mutable_order());
  }
}

void EncodePlan(const packing::LineProblem& /*problem*/,
                const packing::LineSolution& solution, const Names& tasks,
                v1::Summary& summary) {
  v1::Line& line = *summary.mutable_line_balancing();
  for (const packing::Station& station : solution.stations) {
    v1::Line::Station& out = *line.add_stations();
    tasks.Spell(station.tasks, *out.mutable_tasks());
    out.set_load(station.load);
  }
}

void EncodePlan(const packing::BinProblem& /*problem*/,
                const packing::BinSolution& solution, const Names& items,
                v1::Summary& summary) {
  v1::Packing& packing = *summary.mutable_bin_packing();
  for (const packing::Bin& bin : solution.bins) {
    v1::Packing::Bin& out = *packing.add_bins();
    out.set_count(bin.count);
    out.set_load(bin.load);
    for (const auto& [item, count] : bin.parts) {
      v1::Packing::Part& part = *out.add_parts();
      part.set_item(items[item]);
      part.set_count(count);
    }
  }
}

void EncodePlan(const arrangement::Problem& /*problem*/,
                const sets::Solution& solution, const Names& nodes,
                v1::Summary& summary) {
  nodes.Spell(solution.order,
              *summary.mutable_linear_arrangement()->mutable_order());
}

void EncodePlan(const tour::Problem& /*problem*/,
                const sets::Solution& solution, const Names& nodes,
                v1::Summary& summary) {
  nodes.Spell(solution.order, *summary.mutable_tour()->mutable_order());
}

void EncodeSearch(const sets::Search& search, const sets::Solution& solution,
                  v1::Summary& summary) {
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  summary.set_method(NameOfMethod(solution.method));
  summary.set_infeasibility(solution.infeasibility);
  if (solution.rounded) WarnOfDroppedDigits(summary);
  if (search.table && solution.table == nullptr &&
      solution.termination != Termination::kInfeasible) {
    WarnOfMissingTable(summary);
  }
  v1::Statistics& statistics = *summary.mutable_statistics();
  statistics.set_states(solution.states);
  (*statistics.mutable_counters())["passes"] = solution.passes;
  (*statistics.mutable_counters())["divided"] = solution.divided ? 1 : 0;
}

// The solver is found in the namespace of the problem.
template <typename Problem>
absl::Status AnswerFor(const Problem& problem, const Task& task,
                       const std::shared_ptr<const SetsRequest>& request,
                       SolveContext& context, Answer& answer) {
  if (task.request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto estimate,
                              EstimateCost(problem, context));
    SetEstimate(estimate, context, answer.summary);
    sets::Method method = problem.search.method;
    if constexpr (requires { estimate.method; }) method = estimate.method;
    answer.summary.set_method(NameOfMethod(
        method == sets::Method::kBest ? sets::Method::kBeam : method));
    return absl::OkStatus();
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto solution, Solve(problem, context));
  EncodeSearch(problem.search, solution, answer.summary);
  EncodePlan(problem, solution, request->names, answer.summary);
  if (solution.table != nullptr) {
    answer.tables.Add(
        std::make_unique<SetTable>(request, solution.table, task.tables()));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Answer> SolveSets(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request, DecodeSets(task, context));
  Answer answer;
  WarnOfLookAlikes(request->names, context, answer.summary);
  PUNCTUAL_RETURN_IF_ERROR(std::visit(
      [&](const auto& problem) {
        return AnswerFor(problem, task, request, context, answer);
      },
      request->problem));
  // How many different bins there are is known only now.
  if (answer.summary.bin_packing().ByteSizeLong() > kMaxSummaryBytes) {
    return InvalidField(
        "bin_packing",
        "its answer does not fit one message; use shorter names");
  }
  return answer;
}

}  // namespace punctual::server
