// The command line's module for single-machine sequencing.

#include <fmt/format.h>

#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/instance_text.h"
#include "cli/report/lanes.h"

namespace punctual::cli {
namespace {

// The cumulative cost is the one objective that needs no durations.
int ChooseDurationOrNone(const v1::SolveRequest& request) {
  return request.sequencing().objective() ==
                 v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST
             ? kAbsent
             : 0;
}

std::string LabelOf(v1::Sequencing::Objective objective) {
  switch (objective) {
    case v1::Sequencing::OBJECTIVE_WEIGHTED_COMPLETION:
      return "Completion cost";
    case v1::Sequencing::OBJECTIVE_WEIGHTED_TARDINESS:
      return "Tardiness cost";
    case v1::Sequencing::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return "Late weight";
    case v1::Sequencing::OBJECTIVE_MAX_LATENESS:
      return "Greatest lateness";
    case v1::Sequencing::OBJECTIVE_MAX_COST:
      return "Greatest cost";
    case v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST:
      return "Peak total cost";
    default:
      return "Total cost";
  }
}

std::string ShowVariant(const v1::Sequencing& problem, int index,
                        double value) {
  const bool has_own = index < problem.variants_size() &&
                       problem.variants(index).objective() != 0;
  return absl::AsciiStrToLower(LabelOf(has_own
                                           ? problem.variants(index).objective()
                                           : problem.objective())) +
         " " + ShowAmount(value);
}

page::Lanes SequenceChart(const v1::Sequencing& problem,
                          const v1::SequencingSummary& plan) {
  const page::ByName jobs(problem.jobs());
  if (problem.objective() == v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST) {
    page::Lane totals;
    for (const std::string& name : plan.order()) {
      page::Append(name, jobs[name].cost(), totals);
    }
    return page::Cascade({"Order", "Running total of the cost"}, totals);
  }
  page::Lanes chart = page::Cascade(
      {"Schedule", "Time"}, page::Timeline(plan, problem.state().time()));
  for (page::Lane& lane : chart.lanes) {
    if (!jobs[lane.label].has_due()) continue;
    page::SetDue(jobs[lane.label].due(), lane);
    chart.caption = "A triangle marks a due date. Late jobs are red.";
  }
  return chart;
}

class SequencingCli final : public ProblemModule {
 public:
  SequencingCli() : ProblemModule(v1::SolveRequest::kSequencing) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{.kind = kind(),
                       .help = "Sequence jobs on one machine.",
                       .list = "jobs",
                       .quantity = {DurationColumn()},
                       .numbers = {WeightColumn(), DueColumn(), CostColumn()},
                       .flags = {kObjectiveFlag, kMethodFlag},
                       .choose_quantity = ChooseDurationOrNone};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::Sequencing& problem = request.sequencing();
    lines.Add("Sequencing", Counted(problem.jobs_size(), "job") +
                                AndPrecedences(problem.precedences_size()));
    if (problem.has_state()) DescribeState(problem.state(), lines);
    return Minimise(LabelOf(problem.objective()));
  }

  void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                    Lines& lines) const override {
    const v1::SequencingSummary& answer = summary.sequencing();
    lines.Add("Order", ShowAll(answer.order()));
    for (int index = 0; index < answer.variants_size(); ++index) {
      const v1::SequencingSummary::Variant& variant = answer.variants(index);
      lines.Add(
          fmt::format("Variant {}", index + 1),
          fmt::format("{}{} by {}",
                      ShowVariant(request.sequencing(), index, variant.value()),
                      variant.termination() == v1::TERMINATION_OPTIMAL
                          ? ""
                          : " (nothing does better than " +
                                ShowAmount(variant.bound()) + ")",
                      ShowAll(variant.order())));
    }
  }

  void DescribeEvaluation(const v1::SolveRequest& request,
                          const v1::Evaluation& evaluation,
                          Lines& lines) const override {
    for (int index = 0; index < evaluation.variant_values_size(); ++index) {
      lines.Add(fmt::format("Variant {}", index + 1),
                ShowVariant(request.sequencing(), index,
                            evaluation.variant_values(index)));
    }
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return ScheduleCsv(summary.sequencing());
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = page::Collapsed(SequenceChart(answer.request().sequencing(),
                                               answer.summary().sequencing()));
  }
};

}  // namespace

const ProblemModule& SequencingModule() {
  static const SequencingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
