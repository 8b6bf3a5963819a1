#include "cli/problems/module.h"

#include <string>
#include <utility>
#include <vector>

#include "cli/commands/table.h"
#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/policy_lookup.h"
#include "cli/problems/all.h"
#include "core/base/errors.h"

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

absl::Status ProblemModule::ApplyOverrides(
    const EvaluateFlags& flags, v1::SolveRequest& /*request*/) const {
  const TripFlags& trip = flags.trip;
  for (const auto& [flag, is_given] :
       {std::pair("--from", trip.from.has_value()),
        std::pair("--to", trip.to.has_value()),
        std::pair("--deadline", trip.deadline.has_value()),
        std::pair("--depart", !trip.clock.depart.empty()),
        std::pair("--arrive-by", !trip.clock.arrive_by.empty()),
        std::pair("--unit", trip.network.unit != v1::TIME_UNIT_UNSPECIFIED)}) {
    if (is_given) return InvalidField(flag, "is only for routing");
  }
  return absl::OkStatus();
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
