#include "server/problems/sequencing/job_fields.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "server/engine/task.h"

namespace punctual::server {
namespace {

constexpr std::array<const char*, 5> kJobFieldNames = {
    "duration", "weight", "due", "cost_by_time", "cost"};

// Some of those.
using JobFields = std::bitset<kJobFieldNames.size()>;
constexpr unsigned kDuration = 1;
constexpr unsigned kWeight = 2;
constexpr unsigned kDue = 4;
constexpr unsigned kCostByTime = 8;
constexpr unsigned kCost = 16;

JobFields FieldsReadBy(v1::Sequencing::Objective objective) {
  switch (objective) {
    case v1::Sequencing::OBJECTIVE_WEIGHTED_COMPLETION:
      return kDuration | kWeight;
    case v1::Sequencing::OBJECTIVE_WEIGHTED_TARDINESS:
    case v1::Sequencing::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return kDuration | kWeight | kDue;
    case v1::Sequencing::OBJECTIVE_MAX_LATENESS:
      return kDuration | kDue;
    case v1::Sequencing::OBJECTIVE_TOTAL_COST:
    case v1::Sequencing::OBJECTIVE_MAX_COST:
      return kDuration | kCostByTime;
    case v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST:
      return kCost;
    default:
      return {};
  }
}

JobFields FieldsReadBy(const v1::Sequencing& problem) {
  // Durations give the completion times under any objective.
  JobFields fields = FieldsReadBy(problem.objective()) | JobFields(kDuration);
  for (const v1::Sequencing::Variant& variant : problem.variants()) {
    fields |= FieldsReadBy(variant.objective());
  }
  return fields;
}

JobFields FieldsReadBy(const v1::StochasticScheduling& problem) {
  switch (problem.objective()) {
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_COMPLETION:
      return kDuration | kWeight;
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_TARDINESS:
    case v1::StochasticScheduling::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return kDuration | kWeight | kDue;
    default:
      return kDuration;
  }
}

JobFields FieldsReadBy(const v1::ParallelMachines& problem) {
  return problem.objective() ==
                 v1::ParallelMachines::OBJECTIVE_WEIGHTED_COMPLETION
             ? kDuration | kWeight
             : kDuration;
}

// A weight of 1 says no more than none.
template <typename Job>
JobFields FieldsGivenIn(const Job& job) {
  JobFields fields = job.has_duration() ? kDuration : 0;
  if (job.has_weight() && job.weight() != 1) fields |= kWeight;
  if constexpr (requires { job.due(); }) {
    if (job.has_due()) fields |= kDue;
  }
  if constexpr (requires { job.cost(); }) {
    if (job.has_cost_by_time()) fields |= kCostByTime;
    if (job.has_cost()) fields |= kCost;
  }
  return fields;
}

template <typename Problem>
void WarnOfUnusedFieldsIn(const Problem& problem, const std::string& name,
                          Warnings& warnings) {
  const JobFields read = FieldsReadBy(problem);
  for (size_t field = 0; field < read.size(); ++field) {
    if (read[field]) continue;
    const auto job = std::ranges::find_if(problem.jobs(), [&](const auto& one) {
      return FieldsGivenIn(one).test(field);
    });
    if (job == problem.jobs().end()) continue;
    AddWarning(
        v1::Warning::CODE_UNUSED_FIELD,
        absl::StrCat(name, ".", Indexed("jobs", job - problem.jobs().begin()),
                     ".", kJobFieldNames[field], " has no effect with ",
                     Problem::Objective_Name(problem.objective())),
        warnings);
  }
}

}  // namespace

void WarnOfUnusedFields(const v1::SolveRequest& request, Warnings& warnings) {
  const std::string name = ProblemName(request);
  WarnOfUnusedFieldsIn(request.sequencing(), name, warnings);
  WarnOfUnusedFieldsIn(request.stochastic_scheduling(), name, warnings);
  WarnOfUnusedFieldsIn(request.parallel_machines(), name, warnings);
}

absl::Status CheckChangeIsRead(const v1::Sequencing::Job& change,
                               v1::Sequencing::Objective objective) {
  const JobFields unread = FieldsGivenIn(change) & ~FieldsReadBy(objective);
  for (size_t field = 0; field < unread.size(); ++field) {
    if (!unread[field]) continue;
    return InvalidField(
        kJobFieldNames[field],
        "has no effect with " + v1::Sequencing::Objective_Name(objective));
  }
  return absl::OkStatus();
}

}  // namespace punctual::server
