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

absl::StatusOr<Shop> ShopOf(const Problem& problem, MemoryCharge& charge) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem));
  size_t bytes = size_t{256} * problem.machine_count;
  for (const Job& job : problem.jobs) bytes += 256 + 32 * job.durations.size();
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(bytes));
  return Within("parallel_machines.jobs", Shop::Of(problem));
}

void Round(const Shop& shop, double loss, Incumbent& incumbent,
           Solution& solution, WorkLimit& work_limit) {
  double harm = shop.is_sum() ? 0 : 1;
  for (int job = 0; job < shop.jobs() && shop.is_sum(); ++job)
    harm += shop.weight(job);
  const double step =
      harm > 0 ? std::min(loss / shop.jobs() / harm / shop.slowest(), 0x1p50)
               : 0;
  const Shop rounded = shop.Rounded(static_cast<int64_t>(step) + 1);
  for (const int job : shop.order())
    solution.thinned += rounded.LeastWork(job) < shop.LeastWork(job) ? 1 : 0;
  RunLists(rounded, Bounds(rounded, incumbent, work_limit),
           {.cutoff = incumbent.value()}, incumbent, solution, work_limit);
}

Termination Improve(const Shop& shop, bool is_given_time, Incumbent& incumbent,
                    Solution& solution, WorkLimit& work_limit) {
  const Bounds bounds(shop, incumbent, work_limit);
  const double least = bounds.AtStart();
  // A little less, for round-off.
  const double loss = incumbent.epsilon() * least * (1 - 1e-9);
  if (solution.method == Method::kSearch) {
    incumbent.RaiseBound(least);
    return Search(shop, bounds, loss, is_given_time, incumbent, solution,
                  work_limit);
  }
  if (solution.method == Method::kRounding) {
    Round(shop, loss, incumbent, solution, work_limit);
  } else {
    const bool thins = solution.method == Method::kIntervals ||
                       solution.method == Method::kSeparation;
    RunLists(
        shop, bounds,
        {solution.method, thins ? loss : 0,
         solution.method == Method::kLists ? kInfinity : incumbent.value()},
        incumbent, solution, work_limit);
  }
  incumbent.RaiseBound(least);
  return Termination::kMemoryLimit;
}

double TotalCompletion(std::span<const Machine> plan, const Shop& shop) {
  long double total = 0;
  for (const Machine& machine : plan) {
    for (int64_t load = 0; const int job : machine.jobs)
      total += load += shop.LeastWork(job);
  }
  return static_cast<double>(total);
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Shop shop, ShopOf(problem, charge));
  WorkLimit work_limit(context);
  Incumbent incumbent(shop, problem.epsilon, context);
  incumbent.Offer(AssignGreedily(shop));
  Solution solution;
  solution.method = problem.method;
  if (problem.method == Method::kBest) {
    solution.method = HasRule(problem) ? Method::kRule : Method::kSearch;
  }
  if (solution.method == Method::kRule)
    incumbent.Offer(AssignLongestLast(shop));
  Termination limit = Termination::kMemoryLimit;
  if (solution.method == Method::kRule || shop.machines() == 1 ||
      incumbent.value() == 0) {
    incumbent.ProveByRule();
  } else {
    const bool is_given_time =
        context.has_time_limit() && !problem.time_limit_is_safeguard;
    limit = Improve(shop, is_given_time, incumbent, solution, work_limit);
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  incumbent.Conclude(limit, solution);
  solution.rounded = shop.is_rounded();
  solution.machines = shop.PlanOf(incumbent.assignment());
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Shop shop, ShopOf(problem, charge));
  const double count = shop.machines();
  double total = 1;
  for (const int job : shop.order())
    total += static_cast<double>(shop.LeastWork(job));
  const double longest =
      std::min(std::pow(count, shop.jobs()),
               shop.is_unrelated() ? kInfinity : std::pow(total, count - 1));
  const double bytes =
      (longest + 16) * (2 * count * (16 * count + 160) + 16 * shop.jobs()) +
      static_cast<double>(MostBytesToBisect(shop));
  return Estimate{
      charge.bytes(), charge.bytes() + ClampBytes(bytes),
      static_cast<int64_t>(ClampBytes(longest * count * shop.jobs()))};
}

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const Machine> plan,
                               SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_ASSIGN_OR_RETURN(const Shop shop, ShopOf(problem, charge));
  if (std::ssize(plan) > shop.machines()) {
    return InvalidField(
        "plan", absl::StrCat("has ", plan.size(),
                             " machines, must have at most ", shop.machines()));
  }
  std::vector<int> jobs;
  for (const Machine& machine : plan)
    jobs.insert(jobs.end(), machine.jobs.begin(), machine.jobs.end());
  PUNCTUAL_RETURN_IF_ERROR(
      CheckEachOnce("plan", problem.names, shop.jobs(), jobs));
  for (int machine = 0; machine < std::ssize(plan); ++machine) {
    for (const int job : plan[machine].jobs) {
      if (shop.Work(job, machine) != Shop::kCannot) continue;
      return InvalidField("plan", "gives " + NameOf(problem.names, job) +
                                      " to " + Indexed("machines", machine) +
                                      ", which cannot do it");
    }
  }
  if (shop.has_ranks() &&
      TotalCompletion(plan, shop) >
          TotalCompletion(shop.PlanOf(AssignGreedily(shop)), shop)) {
    return InvalidField("plan",
                        "does not have the least total completion time, which "
                        "the objective puts first");
  }
  return shop.unit().ratio(shop.CostOf(plan));
}

}  // namespace punctual::machines
