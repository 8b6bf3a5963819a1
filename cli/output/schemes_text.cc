#include "cli/output/schemes_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/errors.h"

namespace punctual::cli {

Objective DescribeProblem(const v1::Knapsack& problem, Lines& lines) {
  lines.Add("Knapsack",
            fmt::format("capacity {}; {}{}", FormatNumber(problem.capacity()),
                        Counted(problem.items_size(), "item"),
                        problem.unbounded() ? ", with repeats" : ""));
  return Maximise("Value");
}

Objective DescribeProblem(const v1::JobSelection& problem, Lines& lines) {
  lines.Add("Job selection", Counted(problem.jobs_size(), "job"));
  return Maximise("Value");
}

Objective DescribeProblem(const v1::ParallelMachines& problem, Lines& lines) {
  const int durations =
      problem.jobs().empty() ? 0 : problem.jobs(0).durations_size();
  const int machines =
      std::max({problem.machine_count(), problem.speeds_size(), durations, 1});
  lines.Add("Machines", fmt::format("{} for {}", machines,
                                    Counted(problem.jobs_size(), "job")));
  const bool is_sum = problem.objective() ==
                      v1::ParallelMachines::OBJECTIVE_WEIGHTED_COMPLETION;
  return Minimise(is_sum ? "Completion cost" : "Makespan");
}

Objective DescribeProblem(const v1::UncertainDeadline& problem, Lines& lines) {
  lines.Add("Deadline", "uncertain; " + Counted(problem.jobs_size(), "job"));
  return Maximise(problem.has_discount() ? "Discounted value"
                                         : "Expected value");
}

void DescribePlan(const v1::Selection& selection, Lines& lines) {
  auto parts = selection.items();
  for (int i = 0; i < std::min(parts.size(), selection.counts_size()); ++i) {
    if (selection.counts(i) != 1)
      parts[i] = fmt::format("{} x {}", selection.counts(i), parts[i]);
  }
  lines.Add("Take", ShowAll(parts));
  lines.Add("Weight", ShowAmount(selection.weight()));
}

void DescribePlan(const v1::Schedule& schedule, Lines& lines) {
  lines.Add("Order", ShowAll(schedule.order()));
}

void DescribePlan(const v1::Assignment& assignment, Lines& lines) {
  for (int number = 1; const v1::Schedule& machine : assignment.machines()) {
    const auto& ends = machine.completion_times();
    lines.Add(
        fmt::format("Machine {}", number++),
        ShowAll(machine.order()) +
            (ends.empty() ? ""
                          : " (until " + ShowAmount(*ends.rbegin()) + ")"));
  }
}

void DescribePlan(const v1::DeadlineSummary& answer, Lines& lines) {
  lines.Add("Order", ShowAll(answer.order()));
}

}  // namespace punctual::cli
