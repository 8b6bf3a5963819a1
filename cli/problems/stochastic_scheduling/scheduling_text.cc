#include "cli/problems/stochastic_scheduling/scheduling_text.h"

#include <fmt/format.h>

#include "cli/output/sets_text.h"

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

}  // namespace

Objective DescribeProblem(const v1::StochasticScheduling& problem,
                          Lines& lines) {
  const int machines =
      problem.has_machine_count() ? problem.machine_count() : 1;
  lines.Add("Scheduling",
            fmt::format("{} on {}{}", Counted(problem.jobs_size(), "job"),
                        Counted(machines, "machine"),
                        AndPrecedences(problem.precedences_size())));
  if (problem.has_state()) DescribeState(problem.state(), lines);
  return Minimise(LabelOf(problem.objective()));
}

void DescribePlan(const v1::SchedulingSummary& answer, Lines& lines) {
  lines.Add("Start now", ShowAll(answer.start_now()));
  lines.Add("Policy", (answer.policy().has_rollout() ? "rollout on " : "") +
                          ShowRule(answer.policy()));
  if (!answer.has_linear_program()) return;
  const v1::SchedulingSummary::LinearProgram& program = answer.linear_program();
  lines.Add("Linear program",
            fmt::format("{:.6g} from {}, which is {}", program.start_value(),
                        Counted(program.constraint_count(), "constraint"),
                        program.is_bound() ? "a bound" : "no bound"));
}

}  // namespace punctual::cli
