#include "core/machines/validate.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/lists/validate.h"

namespace punctual::machines {
namespace {

absl::Status CheckJob(const Job& job, size_t durations) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("weight", job.weight));
  if (job.durations.size() != durations) {
    return InvalidField(
        "durations",
        absl::StrCat("has ", job.durations.size(), " entries, must have ",
                     durations, " as the first job has"));
  }
  if (durations == 1) return CheckNonNegative("duration", job.durations[0]);
  for (size_t i = 0; i < durations; ++i) {
    if (IsNonNegative(job.durations[i]) || job.durations[i] == kInfinity)
      continue;
    return CheckNonNegative(Indexed("durations", i), job.durations[i]);
  }
  return std::ranges::min(job.durations) < kInfinity
             ? absl::OkStatus()
             : InvalidField("durations",
                            "are all infinite, so no machine can do it");
}

absl::Status CheckMachines(const Problem& problem, size_t durations) {
  const int count = problem.machine_count;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("machine_count", count, 1, kMaxMachines));
  const auto one_each = [&](std::string_view field, size_t entries) {
    return InvalidField(
        field,
        absl::StrCat("has ", entries, " entries, must have one for each of ",
                     count, " machines"));
  };
  if (durations != 1 && std::cmp_not_equal(durations, count))
    return one_each("jobs[0].durations", durations);
  if (!problem.speeds.empty() && std::ssize(problem.speeds) != count)
    return one_each("speeds", problem.speeds.size());
  for (size_t i = 0; i < problem.speeds.size(); ++i) {
    if (problem.speeds[i] >= 1e-9 && problem.speeds[i] <= 1e9) continue;
    return InvalidField(
        Indexed("speeds", i),
        "is " + FormatNumber(problem.speeds[i]) + ", must be from 1e-9 to 1e9");
  }
  if (durations > 1 && !problem.speeds.empty()) {
    return InvalidField(
        "speeds", "cannot be given together with durations for each machine");
  }
  if (durations > 1 && problem.objective != Objective::kMakespan) {
    return InvalidField(
        "objective",
        "must be OBJECTIVE_MAKESPAN with durations for each machine");
  }
  if (!problem.speeds.empty() &&
      problem.objective == Objective::kCompletionThenMakespan) {
    return InvalidField(
        "speeds",
        "cannot be given together with OBJECTIVE_COMPLETION_THEN_MAKESPAN");
  }
  return absl::OkStatus();
}

absl::Status CheckFields(const Problem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("jobs", problem.jobs.size(), kMaxJobs));
  const size_t durations =
      problem.jobs.empty() ? 1 : problem.jobs[0].durations.size();
  PUNCTUAL_RETURN_IF_ERROR(CheckMachines(problem, durations));
  for (size_t i = 0; i < problem.jobs.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("jobs", i, CheckJob(problem.jobs[i], durations)));
  }
  if (problem.method == lists::Method::kRule && !HasRule(problem)) {
    return InvalidField("method",
                        "is METHOD_RULE, which needs "
                        "OBJECTIVE_WEIGHTED_COMPLETION and equal weights");
  }
  return lists::Validate(problem, /*has_lists=*/true,
                         {lists::Method::kSearch, lists::Method::kRule});
}

}  // namespace

absl::Status Validate(const Problem& problem) {
  return Within("parallel_machines", CheckFields(problem));
}

bool HasRule(const Problem& problem) {
  return problem.objective == Objective::kWeightedCompletion &&
         std::ranges::all_of(problem.jobs, [&](const Job& job) {
           return job.weight == problem.jobs[0].weight;
         });
}

}  // namespace punctual::machines
