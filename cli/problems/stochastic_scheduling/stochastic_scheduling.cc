// The command line's module for stochastic scheduling.

#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/instance_text.h"
#include "cli/problems/stochastic_scheduling/scheduling_lookup.h"
#include "cli/problems/stochastic_scheduling/scheduling_view.h"

namespace punctual::cli {
namespace {

const char* LabelOf(v1::StochasticScheduling::Objective objective) {
  switch (objective) {
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_COMPLETION:
      return "Completion cost";
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_TARDINESS:
      return "Tardiness cost";
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return "Late weight";
    case v1::StochasticScheduling::OBJECTIVE_MAKESPAN:
      return "Makespan";
    default:
      return "Holding cost";
  }
}

std::string ShowRule(const v1::SchedulingPolicy& policy) {
  switch (policy.rule_case()) {
    case v1::SchedulingPolicy::kPriorities:
      return "the first that is ready of " +
             ShowList(policy.priorities().jobs(), ", ");
    case v1::SchedulingPolicy::kDueDateRule:
      return fmt::format("the due-date rule, looking ahead by {:.4g}",
                         policy.due_date_rule().look_ahead());
    case v1::SchedulingPolicy::kGreedy:
      return "greedy for " +
             Counted(policy.greedy().terms_size(), "weighted term");
    case v1::SchedulingPolicy::RULE_NOT_SET:
      break;
  }
  return "a table, which --save writes";
}

// Adds two cells: the jobs that are done, and those that run with their ages.
void AddStageCells(const v1::Stage& stage, double step, CsvWriter& csv) {
  NameList running;
  for (const v1::Stage::Running& job : stage.running()) {
    *running.Add() = fmt::format("{}={:.12g}", job.job(), job.steps() * step);
  }
  csv.Text(JoinNames(stage.done())).Text(JoinNames(running));
}

class StochasticSchedulingCli final : public ProblemModule {
 public:
  StochasticSchedulingCli()
      : ProblemModule(v1::SolveRequest::kStochasticScheduling) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help = "Schedule jobs of random duration on identical machines.",
        .list = "jobs",
        .quantity = {DurationColumn()},
        .numbers = {WeightColumn(), DueColumn()},
        .flags = {kObjectiveFlag, kMachineCountFlag, kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::StochasticScheduling& problem = request.stochastic_scheduling();
    const int machines =
        problem.has_machine_count() ? problem.machine_count() : 1;
    lines.Add("Scheduling",
              fmt::format("{} on {}{}", Counted(problem.jobs_size(), "job"),
                          Counted(machines, "machine"),
                          AndPrecedences(problem.precedences_size())));
    if (problem.has_state()) DescribeState(problem.state(), lines);
    Objective objective = Minimise(LabelOf(problem.objective()));
    objective.total_label = "End of a run";
    // On several machines, a policy that holds a job back may beat the bound.
    if (machines > 1) objective.bound_scope = "that never idles";
    objective.shows_gap = true;
    objective.stopped_value_is_conservative = false;
    return objective;
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    const v1::SchedulingSummary& answer = summary.stochastic_scheduling();
    lines.Add("Start now", ShowAll(answer.start_now()));
    lines.Add("Policy", (answer.policy().has_rollout() ? "rollout on " : "") +
                            ShowRule(answer.policy()));
    if (!answer.has_linear_program()) return;
    const v1::SchedulingSummary::LinearProgram& program =
        answer.linear_program();
    lines.Add("Linear program",
              fmt::format("{:.6g} from {}, which is {}", program.start_value(),
                          Counted(program.constraint_count(), "constraint"),
                          program.is_bound() ? "a bound" : "no bound"));
  }

  void DescribeEvaluation(const v1::SolveRequest& /*request*/,
                          const v1::Evaluation& evaluation,
                          Lines& lines) const override {
    lines.Add("Start now", ShowAll(evaluation.start_now()));
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return OrderCsv(
        summary.stochastic_scheduling().policy().priorities().jobs());
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    const double step = answer.summary().grid().step();
    return TimeValuesCsv(answer, {"done", "running", "time"},
                         [&](const v1::ValueTable::Row& row, CsvWriter& csv) {
                           AddStageCells(row.stage(), step, csv);
                         });
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    const double step = answer.summary().grid().step();
    CsvWriter csv = {"done", "running", "first_time", "last_time", "start"};
    for (const auto& row : answer.plan().scheduling_policy().rows()) {
      for (const v1::SchedulingPolicy::Run& run : row.runs()) {
        AddStageCells(row.stage(), step, csv);
        AddRunSpan(run, step, csv).Text(run.start()).EndRow();
      }
    }
    return std::move(csv).Take();
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    page::DrawScheduling(sources.answer, view);
  }

  absl::StatusOr<Advice> Decide(const v1::SavedAnswer& answer,
                                const LookupFlags& flags) const override {
    return answer.plan().has_scheduling_policy()
               ? AskSchedulingPolicy(answer, flags)
               : ProblemModule::Decide(answer, flags);
  }
};

}  // namespace

const ProblemModule& StochasticSchedulingModule() {
  static const StochasticSchedulingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
