// The command line's module for scheduling on parallel machines.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/report/lanes.h"

namespace punctual::cli {
namespace {

page::Lanes MachineChart(const v1::Assignment& plan) {
  page::Lanes chart = {"Schedule", "Time"};
  for (const v1::Schedule& machine : plan.machines()) {
    chart.lanes.push_back(page::Timeline(machine));
    chart.lanes.back().label = fmt::format("Machine {}", chart.lanes.size());
  }
  return chart;
}

class ParallelMachinesCli final : public ProblemModule {
 public:
  ParallelMachinesCli() : ProblemModule(v1::SolveRequest::kParallelMachines) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help = "Assign jobs to parallel machines.",
        .list = "jobs",
        .quantity = {DurationColumn()},
        .numbers = {WeightColumn()},
        .flags = {kObjectiveFlag,
                  kMachineCountFlag,
                  {"speeds", "Use machines with these speeds, one for each."},
                  kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::ParallelMachines& problem = request.parallel_machines();
    const int durations =
        problem.jobs().empty() ? 0 : problem.jobs(0).durations_size();
    const int machines = std::max(
        {problem.machine_count(), problem.speeds_size(), durations, 1});
    lines.Add("Machines", fmt::format("{} for {}", machines,
                                      Counted(problem.jobs_size(), "job")));
    const bool is_sum = problem.objective() ==
                        v1::ParallelMachines::OBJECTIVE_WEIGHTED_COMPLETION;
    return Minimise(is_sum ? "Completion cost" : "Makespan");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    const v1::Assignment& assignment = summary.parallel_machines();
    for (int number = 1; const v1::Schedule& machine : assignment.machines()) {
      const auto& ends = machine.completion_times();
      lines.Add(
          fmt::format("Machine {}", number++),
          ShowAll(machine.order()) +
              (ends.empty() ? ""
                            : " (until " + ShowAmount(*ends.rbegin()) + ")"));
    }
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    const v1::Assignment& assignment = summary.parallel_machines();
    CsvWriter csv = {"machine", "position", "name", "end"};
    for (int number = 0; const v1::Schedule& machine : assignment.machines()) {
      AddScheduleRows(machine, ++number, csv);
    }
    return std::move(csv).Take();
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = MachineChart(answer.summary().parallel_machines());
  }
};

}  // namespace

const ProblemModule& ParallelMachinesModule() {
  static const ParallelMachinesCli kModule;
  return kModule;
}

}  // namespace punctual::cli
