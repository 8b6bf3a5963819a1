#include "cli/problems/module.h"

#include <string>
#include <vector>

#include "cli/commands/table.h"
#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/policy_lookup.h"
#include "cli/problems/all.h"

namespace punctual::cli {
namespace {

class UnsetProblem final : public ProblemModule {
 public:
  UnsetProblem() : ProblemModule(v1::SolveRequest::PROBLEM_NOT_SET) {}

  Objective DescribeProblem(const v1::SolveRequest& /*request*/,
                            Lines& /*lines*/) const override {
    return Maximise("Value");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& /*summary*/,
                    Lines& /*lines*/) const override {}
};

}  // namespace

void ProblemModule::AddCommands(CommandLine& program) const {
  if (const auto schema = Schema()) AddTableCommand(program, *schema);
}

void ProblemModule::DescribeOutcome(const v1::SolveRequest& request,
                                    const v1::Summary& summary,
                                    Lines& lines) const {
  if (summary.termination() != v1::TERMINATION_INFEASIBLE &&
      summary.answer_case() != v1::Summary::ANSWER_NOT_SET) {
    DescribePlan(request, summary, lines);
  }
}

std::string ProblemModule::ValuesCsv(const v1::SavedAnswer& answer) const {
  return SetValuesCsv(answer.sets(), /*has_position=*/false);
}

std::string ProblemModule::PolicyCsv(const v1::SavedAnswer& answer) const {
  return SetPolicyCsv(answer.sets(), /*has_position=*/false);
}

absl::StatusOr<Advice> ProblemModule::Decide(const v1::SavedAnswer& answer,
                                             const LookupFlags& flags) const {
  return LookUp(answer, flags.state);
}

std::vector<const ProblemModule*> AllProblems() {
  std::vector<const ProblemModule*> modules;
  modules.reserve(kProblemList.size());
  for (const auto get : kProblemList) modules.push_back(&get());
  return modules;
}

const ProblemModule& ModuleFor(const v1::SolveRequest& request) {
  for (const auto get : kProblemList) {
    if (get().kind() == request.problem_case()) return get();
  }
  static const UnsetProblem kUnset;
  return kUnset;
}

}  // namespace punctual::cli
