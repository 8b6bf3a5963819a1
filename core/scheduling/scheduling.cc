#include "core/scheduling/scheduling.h"

#include <utility>

#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/distribution/profile.h"
#include "core/scheduling/check.h"
#include "core/scheduling/policies/priority_rules.h"
#include "core/scheduling/policies/tabular_policy.h"
#include "core/scheduling/simulation/policy_evaluation.h"
#include "core/scheduling/solver.h"
#include "core/scheduling/validate.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kEffortToEvaluate, "scheduling.evaluation_effort",
                    3 * kBillion, 5000);
PUNCTUAL_DEFINE_CAP(kEffortToEvaluateByRuns,
                    "scheduling.evaluation_by_runs_effort", 3 * kBillion,
                    100'000);

// The fallback when the time limit runs out before the model is built. It
// returns the index rule, which needs only the mean durations.
absl::StatusOr<Solution> SolveByMeans(const Problem& problem,
                                      SolveContext& context) {
  Problem means = {.names = problem.names,
                   .precedences = problem.precedences,
                   .objective = problem.objective,
                   .holding_cost = problem.holding_cost,
                   .machine_count = problem.machine_count,
                   .state = problem.state,
                   .grid = problem.grid};
  for (const Job& job : problem.jobs) {
    const double mean = ProfileOf(job.duration, problem.grid).mean;
    means.jobs.push_back({{Fixed{mean}}, job.weight, job.due});
  }
  for (const auto [job, age] : problem.state.running) {
    means.jobs[job].duration = {Fixed{age + problem.grid.step}};
  }
  SolveSettings settings = context.SettingsForPart(1);
  settings.time_limit.reset();
  SolveContext untimed(std::move(settings));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto model,
                            Model::MakeForIndexRule(means, untimed));
  PriorityListRule rule(*model);
  Solution solution;
  solution.termination = Termination::kTimeLimit;
  solution.method = Method::kIndexRule;
  solution.is_by_means = true;
  solution.policy.rule = PriorityList{model->ProblemIndex(rule.priorities())};
  solution.start_now = FirstDecisions(*model, rule);
  return solution;
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem, context));
  const auto start = std::chrono::steady_clock::now();
  const auto model = PhaseRunner(context).Run(
      0.7, kUnlimitedEffort, [&](WorkLimit& work_limit) {
        return Model::Make(problem, work_limit.context());
      });
  const auto discretise_time = std::chrono::steady_clock::now() - start;
  if (absl::IsDeadlineExceeded(model.status())) {
    return SolveByMeans(problem, context);
  }
  PUNCTUAL_RETURN_IF_ERROR(model.status());
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution, SolveModel(**model, context));
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(**model, solution));
  solution.coarse_job = (*model)->coarse_job();
  solution.discretise_time = discretise_time;
  return solution;
}

absl::StatusOr<Forecast> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem, context));
  const size_t before = context.memory()->used();
  PUNCTUAL_ASSIGN_OR_RETURN(const auto model, Model::Make(problem, context));
  const size_t bytes = context.memory()->used() - before;
  const Forecast forecast = ForecastFor(*model, context);
  return Forecast{forecast.Plus(bytes), forecast.method};
}

absl::StatusOr<Valuation> ValueOf(const Problem& problem, const Policy& policy,
                                  std::optional<int> runs, uint64_t seed,
                                  SolveContext& context) {
  constexpr std::string_view kField = "plan.scheduling_policy";
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(Within(kField, Validate(policy, problem)));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("runs", runs.value_or(1), 1, evaluation::kMaxRuns));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto model, Model::Make(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto tabular_policy,
      Within(kField, TabularPolicy::Make(*model, policy, context)));
  PhaseRunner phases(context);
  Valuation valuation =
      EvaluatePolicy(*model, *tabular_policy,
                     {.exact = kEffortToEvaluate,
                      .simulating = kEffortToEvaluateByRuns,
                      .simulating_factor = runs ? kInfinity : 1,
                      .runs = runs.value_or(problem.runs),
                      .seed = seed,
                      .always_simulates = runs.has_value()},
                     phases);
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  if (!valuation.value.has_value()) {
    return phases.hit_time_limit()
               ? absl::DeadlineExceededError("the time limit was reached")
               : absl::ResourceExhaustedError(
                     "the policy is too slow to be valued; use a larger "
                     "grid.step, or a smaller rollout");
  }
  valuation.is_incomplete = tabular_policy->is_incomplete();
  return valuation;
}

}  // namespace punctual::scheduling
