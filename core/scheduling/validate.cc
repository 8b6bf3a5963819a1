#include "core/scheduling/validate.h"

#include <algorithm>
#include <optional>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "core/evaluation/simulation.h"
#include "core/feasible_sets/validate.h"
#include "core/feasible_sets/work_state.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

absl::Status CheckJob(const Job& job, Objective objective) {
  PUNCTUAL_RETURN_IF_ERROR(Within("duration", Validate(job.duration)));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("weight", job.weight));
  if (HasDueDates(objective) && !job.due.has_value()) {
    return InvalidField("due", "is required by the objective");
  }
  return CheckFinite("due", job.due.value_or(0));
}

absl::Status CheckByCount(std::string_view field,
                          const std::vector<double>& amounts, size_t jobs) {
  if (!amounts.empty() && amounts.size() != jobs) {
    return InvalidField(field,
                        absl::StrCat("has ", amounts.size(),
                                     " entries, must have one for each number "
                                     "of jobs from 1 to ",
                                     jobs));
  }
  for (size_t i = 0; i < amounts.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within(field, i, CheckNonNegative("", amounts[i])));
  }
  return absl::OkStatus();
}

absl::Status CheckEntries(std::string_view field,
                          const std::vector<HoldingCost::Entry>& entries,
                          size_t most_jobs, const Problem& problem,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost(field, entries.size(), kMaxHoldingEntries));
  absl::flat_hash_map<std::vector<int>, size_t> earlier;
  const auto check = [&](size_t i) {
    std::vector<int> jobs = entries[i].jobs;
    if (jobs.empty()) return InvalidField("jobs", "is required");
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("jobs", jobs.size(), most_jobs));
    PUNCTUAL_RETURN_IF_ERROR(CheckDistinct(
        "jobs", problem.names, static_cast<int>(problem.jobs.size()), jobs));
    std::ranges::sort(jobs);
    if (const auto [at, is_new] = earlier.emplace(std::move(jobs), i);
        !is_new) {
      return InvalidField("jobs", "are those of " + Indexed(field, at->second));
    }
    return CheckNonNegative("rate", entries[i].rate);
  };
  earlier.reserve(entries.size());
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (size_t i = 0; i < entries.size(); ++i) {
    if (!meter.Spend(kNanosPerEntryChecked +
                     kNanosPerJobChecked * std::ssize(entries[i].jobs)))
      return context.error();
    PUNCTUAL_RETURN_IF_ERROR(Within(field, i, check(i)));
  }
  return absl::OkStatus();
}

absl::Status CheckHolding(const Problem& problem, SolveContext& context) {
  const auto& [terms, by_count, table] = problem.holding_cost;
  const bool is_given = !terms.empty() || !by_count.empty() || !table.empty();
  if (problem.objective != Objective::kHoldingCost) {
    return is_given ? InvalidField("", "is only for OBJECTIVE_HOLDING_COST")
                    : absl::OkStatus();
  }
  if (!is_given && !problem.jobs.empty()) {
    return InvalidField("", "is required by the objective");
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckEntries("terms", terms, 2, problem, context));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckEntries("table", table, kMaxJobs, problem, context));
  return CheckByCount("by_count", by_count, problem.jobs.size());
}

absl::Status CheckProgram(const Problem& problem) {
  const ProgramSettings& program = problem.program;
  PUNCTUAL_RETURN_IF_ERROR(CheckDiscount(program.discount));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("samples", program.samples, 1, kMaxSampledStates));
  for (size_t i = 0; i < program.basis.size(); ++i) {
    const auto first = std::ranges::find(program.basis, program.basis[i]);
    if (first != program.basis.begin() + static_cast<ptrdiff_t>(i)) {
      return InvalidField(Indexed("basis", i), "repeats an earlier entry");
    }
    if (*first == ProgramSettings::Basis::kTime &&
        !HasDueDates(problem.objective)) {
      return InvalidField(Indexed("basis", i),
                          "is BASIS_TIME, which needs an objective with due "
                          "dates");
    }
  }
  const std::vector<double>& factors = program.relevance_by_count;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckByCount("relevance_by_count", factors, problem.jobs.size()));
  if (!factors.empty() && std::ranges::max(factors) == 0) {
    return InvalidField("relevance_by_count", "must have an entry above 0");
  }
  return absl::OkStatus();
}

absl::Status CheckMethod(const Problem& problem) {
  if (problem.method == Method::kDueDateRule &&
      !HasDueDates(problem.objective)) {
    return InvalidField("method",
                        "is METHOD_DUE_DATE_RULE, which needs an objective "
                        "with due dates");
  }
  PUNCTUAL_RETURN_IF_ERROR(Within("linear_program", CheckProgram(problem)));
  PUNCTUAL_RETURN_IF_ERROR(CheckEpsilon(problem.epsilon));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("simulation.runs", problem.runs, 2, evaluation::kMaxRuns));
  if (!problem.rollout.has_value()) return absl::OkStatus();
  if (problem.method < Method::kApproximateLp) {
    return InvalidField("rollout",
                        "needs a method to build on: METHOD_APPROXIMATE_LP, "
                        "METHOD_INDEX_RULE, METHOD_DUE_DATE_RULE or "
                        "METHOD_LIST_SEARCH");
  }
  return Within("rollout", Validate(*problem.rollout));
}

absl::Status CheckFields(const Problem& problem, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("jobs", problem.jobs.size(), kMaxJobs));
  const int size = static_cast<int>(problem.jobs.size());
  for (int job = 0; job < size; ++job) {
    PUNCTUAL_RETURN_IF_ERROR(WithinJob(
        problem, job, CheckJob(problem.jobs[job], problem.objective)));
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("machine_count", problem.machine_count, 1, kMaxMachines));
  PUNCTUAL_RETURN_IF_ERROR(
      sets::CheckPrecedences(problem.names, size, problem.precedences));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("holding_cost", CheckHolding(problem, context)));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("state",
             sets::CheckWorkState(problem.state, problem.names, size,
                                  problem.precedences, problem.machine_count)));
  PUNCTUAL_RETURN_IF_ERROR(
      HorizonSteps("state.time", problem.state.time, problem.grid).status());
  return CheckMethod(problem);
}

}  // namespace

absl::Status WithinJob(const Problem& problem, int job, absl::Status status) {
  status = Within("jobs", job, std::move(status));
  std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value()) return status;
  error->description += " (job " + NameOf(problem.names, job) + ")";
  return error->ToStatus();
}

absl::Status Validate(const Problem& problem) {
  SolveContext unlimited;
  return Validate(problem, unlimited);
}

absl::Status Validate(const Problem& problem, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Within("grid", Validate(problem.grid)));
  return Within("stochastic_scheduling", CheckFields(problem, context));
}

}  // namespace punctual::scheduling
