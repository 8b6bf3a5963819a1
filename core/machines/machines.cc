#include "core/machines/machines.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/machines/bisection.h"
#include "core/machines/check.h"
#include "core/machines/heuristics.h"
#include "core/machines/loads.h"
#include "core/machines/search.h"
#include "core/machines/validate.h"

namespace punctual::machines {
namespace {

using lists::Method;

absl::StatusOr<Instance> InstanceOf(const Problem& problem,
                                    MemoryCharge& charge) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem));
  size_t bytes = size_t{256} * problem.machine_count;
  for (const Job& job : problem.jobs) bytes += 256 + 32 * job.durations.size();
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(bytes));
  return Within("parallel_machines.jobs", Instance::Of(problem));
}

void SolveRounded(const Instance& instance, double loss, Incumbent& incumbent,
                  Solution& solution, WorkLimit& work_limit) {
  double sensitivity = instance.is_weighted_completion() ? 0 : 1;
  for (int job = 0; job < instance.jobs() && instance.is_weighted_completion();
       ++job)
    sensitivity += instance.weight(job);
  const double step = sensitivity > 0
                          ? std::min(loss / instance.jobs() / sensitivity /
                                         instance.max_time_per_work(),
                                     0x1p50)
                          : 0;
  const Instance rounded = instance.Rounded(static_cast<int64_t>(step) + 1);
  for (const int job : instance.order())
    solution.thinned += rounded.MinWork(job) < instance.MinWork(job) ? 1 : 0;
  RunLists(rounded, Bounds(rounded, incumbent, work_limit),
           {.cutoff = incumbent.value()}, incumbent, solution, work_limit);
}

Termination RunDynamicProgram(const Instance& instance, bool has_time_budget,
                              Incumbent& incumbent, Solution& solution,
                              WorkLimit& work_limit) {
  const Bounds bounds(instance, incumbent, work_limit);
  const double least = bounds.AtStart();
  // The loss is a little less than epsilon allows, to leave room for round-off.
  const double loss = incumbent.epsilon() * least * (1 - 1e-9);
  if (solution.method == Method::kSearch) {
    incumbent.RaiseBound(least);
    return Search(instance, bounds, loss, has_time_budget, incumbent, solution,
                  work_limit);
  }
  if (solution.method == Method::kRounding) {
    SolveRounded(instance, loss, incumbent, solution, work_limit);
  } else {
    const bool trims = solution.method == Method::kIntervals ||
                       solution.method == Method::kSeparation;
    RunLists(
        instance, bounds,
        {solution.method, trims ? loss : 0,
         solution.method == Method::kLists ? kInfinity : incumbent.value()},
        incumbent, solution, work_limit);
  }
  incumbent.RaiseBound(least);
  return Termination::kMemoryLimit;
}

double TotalCompletion(std::span<const Machine> plan,
                       const Instance& instance) {
  long double total = 0;
  for (const Machine& machine : plan) {
    for (int64_t load = 0; const int job : machine.jobs)
      total += load += instance.MinWork(job);
  }
  return static_cast<double>(total);
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Instance instance,
                            InstanceOf(problem, charge));
  WorkLimit work_limit(context);
  Incumbent incumbent(instance, problem.epsilon, context);
  incumbent.Offer(AssignGreedily(instance));
  Solution solution;
  solution.method = problem.method;
  if (problem.method == Method::kBest) {
    solution.method = HasRule(problem) ? Method::kRule : Method::kSearch;
  }
  if (solution.method == Method::kRule)
    incumbent.Offer(AssignLongestLast(instance));
  Termination limit = Termination::kMemoryLimit;
  if (solution.method == Method::kRule || instance.machines() == 1 ||
      incumbent.value() == 0) {
    incumbent.ProveByRule();
  } else {
    const bool has_time_budget =
        context.has_time_limit() && !problem.time_limit_is_safeguard;
    limit = RunDynamicProgram(instance, has_time_budget, incumbent, solution,
                              work_limit);
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  incumbent.Conclude(limit, solution);
  solution.rounded = instance.is_rounded();
  solution.machines = instance.PlanOf(incumbent.assignment());
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Instance instance,
                            InstanceOf(problem, charge));
  const double count = instance.machines();
  double total = 1;
  for (const int job : instance.order())
    total += static_cast<double>(instance.MinWork(job));
  const double longest = std::min(
      std::pow(count, instance.jobs()),
      instance.is_unrelated() ? kInfinity : std::pow(total, count - 1));
  const double bytes =
      (longest + 16) * (2 * count * (16 * count + 160) + 16 * instance.jobs()) +
      static_cast<double>(MaxBytesToBisect(instance));
  return Estimate{
      charge.bytes(), charge.bytes() + ClampBytes(bytes),
      static_cast<int64_t>(ClampBytes(longest * count * instance.jobs()))};
}

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const Machine> plan,
                               SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Instance instance,
                            InstanceOf(problem, charge));
  if (std::ssize(plan) > instance.machines()) {
    return InvalidField("plan", absl::StrCat("has ", plan.size(),
                                             " machines, must have at most ",
                                             instance.machines()));
  }
  std::vector<int> jobs;
  for (const Machine& machine : plan)
    jobs.insert(jobs.end(), machine.jobs.begin(), machine.jobs.end());
  PUNCTUAL_RETURN_IF_ERROR(
      CheckEachOnce("plan", problem.names, instance.jobs(), jobs));
  for (int machine = 0; machine < std::ssize(plan); ++machine) {
    for (const int job : plan[machine].jobs) {
      if (instance.Work(job, machine) != Instance::kIneligible) continue;
      return InvalidField("plan", "gives " + NameOf(problem.names, job) +
                                      " to " + Indexed("machines", machine) +
                                      ", which cannot do it");
    }
  }
  if (instance.has_ranks() &&
      TotalCompletion(plan, instance) >
          TotalCompletion(instance.PlanOf(AssignGreedily(instance)),
                          instance)) {
    return InvalidField("plan",
                        "does not have the least total completion time, which "
                        "the objective puts first");
  }
  return instance.unit().ratio(instance.CostOf(plan));
}

}  // namespace punctual::machines
