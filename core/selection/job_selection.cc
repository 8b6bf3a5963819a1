#include "core/selection/job_selection.h"

#include <algorithm>

#include "core/base/errors.h"
#include "core/base/exact_unit.h"
#include "core/base/status_macros.h"
#include "core/lists/validate.h"
#include "core/selection/check.h"
#include "core/selection/estimate.h"
#include "core/selection/schemes.h"

namespace punctual::selection {
namespace {

// The jobs that can earn something, sorted by deadline.
struct Candidates {
  MemoryCharge charge;
  ExactUnit time = {};
  ExactUnit value = {};
  std::vector<int> jobs = {};
  std::vector<Piece> pieces = {};  // One piece for each of `jobs`.
};

absl::Status CheckFields(const JobProblem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("jobs", problem.jobs.size(), lists::kMaxElements));
  for (size_t i = 0; i < problem.jobs.size(); ++i) {
    absl::Status status = CheckNonNegative("value", problem.jobs[i].value);
    status.Update(CheckNonNegative("duration", problem.jobs[i].duration));
    status.Update(CheckNonNegative("deadline", problem.jobs[i].deadline));
    PUNCTUAL_RETURN_IF_ERROR(Within("jobs", i, status));
  }
  return lists::Validate(problem, /*has_lists=*/true, {lists::Method::kSearch});
}

absl::StatusOr<ExactUnit> UnitOfJobs(const JobProblem& problem,
                                     std::span<const int> jobs,
                                     double Job::* field,
                                     std::string_view what) {
  std::vector<double> amounts;
  for (const int job : jobs) amounts.push_back(problem.jobs[job].*field);
  return Within("job_selection.jobs", ExactUnit::For(amounts, what));
}

absl::StatusOr<Candidates> CandidatesOf(const JobProblem& problem,
                                        SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Within("job_selection", CheckFields(problem)));
  Candidates out = {MemoryCharge(context.memory())};
  PUNCTUAL_RETURN_IF_ERROR(out.charge.Add(192 * problem.jobs.size()));
  for (int index = 0; index < std::ssize(problem.jobs); ++index) {
    const Job& job = problem.jobs[index];
    if (job.value > 0 && job.duration <= job.deadline)
      out.jobs.push_back(index);
  }
  std::ranges::stable_sort(out.jobs, {},
                           [&](int job) { return problem.jobs[job].deadline; });
  PUNCTUAL_ASSIGN_OR_RETURN(
      out.time, UnitOfJobs(problem, out.jobs, &Job::duration, "durations"));
  PUNCTUAL_ASSIGN_OR_RETURN(
      out.value, UnitOfJobs(problem, out.jobs, &Job::value, "values"));
  int64_t total = 0;
  for (const int index : out.jobs) {
    const Job& job = problem.jobs[index];
    const int64_t duration = out.time.Count(job.duration);
    out.pieces.push_back(
        {duration, out.value.Count(job.value),
         std::min(out.time.Count(job.deadline), total += duration)});
  }
  return out;
}

}  // namespace

absl::StatusOr<JobSolution> Solve(const JobProblem& problem,
                                  SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Candidates candidates,
                            CandidatesOf(problem, context));
  WorkLimit work_limit(context);
  Incumbent incumbent(candidates.pieces, candidates.value.ratio(),
                      problem.epsilon, context);
  JobSolution solution;
  solution.method = problem.method == lists::Method::kBest
                        ? lists::Method::kSearch
                        : problem.method;
  SolveByLists(candidates.pieces, solution.method, incumbent, solution,
               work_limit);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  incumbent.gap().Conclude(Termination::kMemoryLimit, solution);
  solution.rounded =
      candidates.time.is_rounded() || candidates.value.is_rounded();
  std::vector<int> taken = incumbent.taken();
  std::ranges::sort(taken);
  for (int64_t end = 0; const int piece : taken) {
    solution.order.push_back(candidates.jobs[piece]);
    solution.completion_times.push_back(
        candidates.time.Quantity(end += candidates.pieces[piece].weight));
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const JobProblem& problem,
                                      SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Candidates candidates,
                            CandidatesOf(problem, context));
  return EstimateLists(candidates.pieces, candidates.charge.bytes());
}

absl::StatusOr<double> ValueOf(const JobProblem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Candidates candidates,
                            CandidatesOf(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(CheckDistinct(
      "plan", problem.names, static_cast<int>(problem.jobs.size()), order));
  // Jobs that can earn nothing are not candidates, and their durations may need
  // a finer unit.
  std::vector<int> timed = candidates.jobs;
  for (const int job : order) {
    const auto& [value, duration, deadline] = problem.jobs[job];
    if (value == 0 || duration > deadline) timed.push_back(job);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const ExactUnit time,
      UnitOfJobs(problem, timed, &Job::duration, "durations"));
  int64_t end = 0;
  int64_t total = 0;
  for (const int job : order) {
    const auto& [value, duration, deadline] = problem.jobs[job];
    end += time.Count(duration);
    if (end <= time.Count(deadline) && duration <= deadline)
      total += candidates.value.Count(value);
  }
  return candidates.value.Quantity(total);
}

}  // namespace punctual::selection
