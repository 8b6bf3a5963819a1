#include "server/problems/sequencing/request.h"

#include <cstddef>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"
#include "server/engine/time_function.h"

namespace punctual::server {
namespace {

static_assert(static_cast<int>(sequencing::Objective::kMaxCumulativeCost) + 1 ==
              v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST);

JobFields FieldsReadUnder(v1::Sequencing::Objective objective) {
  switch (objective) {
    case v1::Sequencing::OBJECTIVE_WEIGHTED_COMPLETION:
      return kJobDuration | kJobWeight;
    case v1::Sequencing::OBJECTIVE_WEIGHTED_TARDINESS:
    case v1::Sequencing::OBJECTIVE_WEIGHTED_LATE_JOBS:
      return kJobDuration | kJobWeight | kJobDue;
    case v1::Sequencing::OBJECTIVE_MAX_LATENESS:
      return kJobDuration | kJobDue;
    case v1::Sequencing::OBJECTIVE_TOTAL_COST:
    case v1::Sequencing::OBJECTIVE_MAX_COST:
      return kJobDuration | kJobCostByTime;
    case v1::Sequencing::OBJECTIVE_MAX_CUMULATIVE_COST:
      return kJobCost;
    default:
      return {};
  }
}

// A variant has one objective, so its change to a field which that objective
// does not read is an error.
absl::Status CheckChangeIsRead(const v1::Sequencing::Job& change,
                               v1::Sequencing::Objective objective) {
  const JobFields unread = FieldsGivenIn(change) & ~FieldsReadUnder(objective);
  for (size_t field = 0; field < unread.size(); ++field) {
    if (!unread[field]) continue;
    return InvalidField(
        JobFieldName(field),
        "has no effect with " + v1::Sequencing::Objective_Name(objective));
  }
  return absl::OkStatus();
}

absl::Status ReadSequencingJob(const v1::Sequencing::Job& message,
                               MemoryCharge& charge, sequencing::Job& job) {
  if (message.has_duration()) job.duration = message.duration();
  if (message.has_weight()) job.weight = message.weight();
  if (message.has_due()) job.due = message.due();
  if (message.has_cost()) job.cost = message.cost();
  if (message.has_cost_by_time()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        job.cost_by_time, DecodeTimeFunction(0, true, message.cost_by_time(),
                                             "cost_by_time", charge));
  }
  return absl::OkStatus();
}

absl::Status ReadVariant(const v1::Sequencing::Variant& message,
                         v1::Sequencing::Objective default_objective,
                         ElementReader& reader, SequencingRequest& out) {
  sequencing::Variant& variant = out.problem.variants.emplace_back();
  const v1::Sequencing::Objective objective =
      message.objective() == v1::Sequencing::OBJECTIVE_UNSPECIFIED
          ? default_objective
          : message.objective();
  PUNCTUAL_RETURN_IF_ERROR(
      DecodeRequiredEnum("objective", objective, variant.objective));
  return reader.ReadEach(
      "jobs", message.jobs(), sizeof(sequencing::Variant::Change),
      [&](const auto& job) {
        auto& change = variant.changes.emplace_back();
        PUNCTUAL_ASSIGN_OR_RETURN(change.job,
                                  out.names.Find("name", job.name()));
        PUNCTUAL_RETURN_IF_ERROR(CheckChangeIsRead(job, objective));
        return ReadSequencingJob(job, out.charge, change.fields);
      });
}

absl::Status ReadSequencing(const v1::Sequencing& message,
                            ElementReader& reader, SequencingRequest& out) {
  sequencing::Problem& problem = out.problem;
  out.order_count = 1 + message.variants_size();
  PUNCTUAL_RETURN_IF_ERROR(
      DecodeRequiredEnum("objective", message.objective(), problem.objective));
  PUNCTUAL_RETURN_IF_ERROR(reader.ReadElements(
      "jobs", message.jobs(), sets::kMaxElements, [&](const auto& job) {
        return ReadSequencingJob(job, out.charge, problem.jobs.emplace_back());
      }));
  PUNCTUAL_RETURN_IF_ERROR(reader.ReadState(message.state(), problem.state));
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("variants", message.variants_size(),
                                       sequencing::kMaxVariants));
  return reader.ReadEach("variants", message.variants(),
                         sizeof(sequencing::Variant), [&](const auto& variant) {
                           return ReadVariant(variant, message.objective(),
                                              reader, out);
                         });
}

}  // namespace

absl::StatusOr<std::shared_ptr<const SequencingRequest>> DecodeSequencing(
    const Task& task, SolveContext& context) {
  return DecodeFeasibleSetRequest<SequencingRequest>(
      task, task.request.sequencing(), "job", context, ReadSequencing);
}

JobFields FieldsReadBy(const v1::Sequencing& problem) {
  // Durations give the completion times under any objective.
  JobFields fields =
      FieldsReadUnder(problem.objective()) | JobFields(kJobDuration);
  for (const v1::Sequencing::Variant& variant : problem.variants()) {
    fields |= FieldsReadUnder(variant.objective());
  }
  return fields;
}

}  // namespace punctual::server
