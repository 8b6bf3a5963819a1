#include "core/sequencing/problem.h"

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/validate.h"
#include "core/feasible_sets/work_state.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {
namespace {

absl::Status CheckJob(const Job& job) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNonNegative("duration", job.duration.value_or(0)));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("weight", job.weight.value_or(1)));
  PUNCTUAL_RETURN_IF_ERROR(CheckFinite("due", job.due.value_or(0)));
  PUNCTUAL_RETURN_IF_ERROR(CheckFinite("cost", job.cost.value_or(0)));
  return job.cost_by_time.has_value()
             ? Within("cost_by_time", ValidateSigned(*job.cost_by_time))
             : absl::OkStatus();
}

// Returns the name of a required field that `job` lacks, or null.
const char* MissingField(const JobView& job, Objective objective) {
  if (objective == Objective::kMaxCumulativeCost) {
    return job.cost.has_value() ? nullptr : "cost";
  }
  if (!job.duration.has_value()) return "duration";
  if (objective == Objective::kTotalCost || objective == Objective::kMaxCost) {
    return job.cost_by_time != nullptr ? nullptr : "cost_by_time";
  }
  return job.due.has_value() || objective == Objective::kWeightedCompletion
             ? nullptr
             : "due";
}

absl::Status CheckRequired(const Problem& problem, const Variant& variant,
                           const std::string& objective_field) {
  const std::vector<JobView> jobs = ViewsOf(problem, variant);
  for (size_t i = 0; i < jobs.size(); ++i) {
    if (const char* field = MissingField(jobs[i], variant.objective)) {
      return Within("jobs", i,
                    InvalidField(field, "is required by " + objective_field));
    }
  }
  for (const auto [job, age] : problem.state.running) {
    if (age <= jobs[job].duration.value_or(age)) continue;
    return Within("state",
                  sets::OverdueError(0, age, NameOf(problem.names, job),
                                     *jobs[job].duration));
  }
  return Within("jobs",
                TimeUnitOf(jobs, variant.objective, problem.state).status());
}

absl::Status CheckChanges(const Problem& problem, const Variant& variant) {
  std::vector<bool> changed(problem.jobs.size());
  for (size_t i = 0; i < variant.changes.size(); ++i) {
    const auto& [job, fields] = variant.changes[i];
    absl::Status status =
        CheckIndex("name", job, static_cast<int>(changed.size()));
    if (status.ok() && changed[job]) {
      status = InvalidField("name", "is " + NameOf(problem.names, job) +
                                        ", which an earlier entry changes");
    }
    status.Update(CheckJob(fields));
    if (!status.ok()) return Within("jobs", i, status);
    changed[job] = true;
  }
  return absl::OkStatus();
}

absl::Status CheckVariants(const Problem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("variants", problem.variants.size(), kMaxVariants));
  auto parts = std::ssize(problem.jobs) + std::ssize(problem.precedences);
  for (const Job& job : problem.jobs) {
    if (job.cost_by_time.has_value())
      parts += std::ssize(job.cost_by_time->times);
  }
  if (parts * std::ssize(problem.variants) > kMaxVariantWork) {
    return InvalidField(
        "variants",
        absl::StrCat("has ", problem.variants.size(),
                     " entries, must have at most ", kMaxVariantWork / parts,
                     " with ", parts, " jobs, precedences and points"));
  }
  for (size_t i = 0; i < problem.variants.size(); ++i) {
    const Variant& variant = problem.variants[i];
    PUNCTUAL_RETURN_IF_ERROR(
        Within("variants", i, CheckChanges(problem, variant)));
    PUNCTUAL_RETURN_IF_ERROR(
        CheckRequired(problem, variant, Indexed("variants", i)));
  }
  return absl::OkStatus();
}

absl::Status CheckFields(const Problem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("jobs", problem.jobs.size(), sets::kMaxElements));
  for (size_t i = 0; i < problem.jobs.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(Within("jobs", i, CheckJob(problem.jobs[i])));
  }
  const int size = static_cast<int>(problem.jobs.size());
  PUNCTUAL_RETURN_IF_ERROR(
      sets::Validate(problem, size, /*allows_all_methods=*/true));
  PUNCTUAL_RETURN_IF_ERROR(Within(
      "state", sets::CheckWorkState(problem.state, problem.names, size,
                                    problem.precedences, /*machines=*/1)));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckRequired(problem, {problem.objective}, "the objective"));
  return CheckVariants(problem);
}

}  // namespace

absl::Status Validate(const Problem& problem) {
  return Within("sequencing", CheckFields(problem));
}

}  // namespace punctual::sequencing
