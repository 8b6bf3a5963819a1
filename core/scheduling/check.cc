#include "core/scheduling/check.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "core/base/plan_check.h"
#include "core/distribution/step_tolerance.h"

namespace punctual::scheduling {
namespace {

// Completion times in steps from time 0, by the problem's job indices. Jobs
// that were done before the start have none.
using Ends = std::vector<std::optional<double>>;

bool MeansDecideCost(const Model& model) {
  if (model.machines() == 1 && !HasDueDates(model.problem().objective)) {
    return true;
  }
  for (int job = 0; job < model.size(); ++job) {
    if (model.remaining(job).min() < model.remaining(job).max()) return false;
  }
  return true;
}

// Follows a priority list, with each job taking its mean duration. Returns
// nullopt if the list leaves a job out.
std::optional<Ends> EndsUnder(std::span<const int> list, const Model& model) {
  const Problem& problem = model.problem();
  Ends ends(problem.jobs.size());
  std::vector<int> unfinished_predecessors(ends.size());
  std::vector<std::vector<int>> successors(ends.size());
  for (const auto [before, after] : problem.precedences) {
    if (model.ModelIndex(before) == kNoJob) continue;
    ++unfinished_predecessors[after];
    successors[before].push_back(after);
  }
  auto now = static_cast<double>(model.start().time);
  std::vector<int> running;
  const auto start = [&](int job) {
    ends[job] = now + model.remaining(model.ModelIndex(job)).mean();
    running.push_back(job);
  };
  const auto is_ready = [&](int job) {
    return model.ModelIndex(job) != kNoJob && !ends[job].has_value() &&
           unfinished_predecessors[job] == 0;
  };
  for (const auto& [job, age] : problem.state.running) start(job);
  for (size_t left = model.size(); left > 0;) {
    const auto next = std::ranges::find_if(list, is_ready);
    if (next != list.end() && std::ssize(running) < problem.machine_count) {
      start(*next);
    } else if (running.empty()) {
      return std::nullopt;
    } else {
      now = *ends[std::ranges::min(running, {},
                                   [&](int job) { return ends[job]; })];
    }
    left -= std::erase_if(running, [&](int job) {
      if (ends[job] > now) return false;
      for (const int after : successors[job]) --unfinished_predecessors[after];
      return true;
    });
  }
  return ends;
}

// Returns the integral of the holding rate from `start` on, with time in steps.
double HoldingCostOf(const HoldingCost& cost, const Ends& ends, double start) {
  // Exactly k jobs are unfinished from times[k] to times[k - 1].
  std::vector<double> times = {start};
  for (const std::optional<double>& end : ends) {
    if (end.has_value()) times.push_back(*end);
  }
  std::ranges::sort(times, std::greater());
  const auto first_end = [&](const HoldingCost::Entry& entry) {
    double first = HUGE_VAL;
    for (const int job : entry.jobs)
      first = std::min(first, ends[job].value_or(start));
    return first;
  };
  double sum = 0;
  for (size_t count = 1; count < times.size() && !cost.by_count.empty();
       ++count) {
    sum += cost.by_count[count - 1] * (times[count - 1] - times[count]);
  }
  for (const HoldingCost::Entry& entry : cost.terms) {
    sum += entry.rate * (first_end(entry) - start);
  }
  for (const HoldingCost::Entry& entry : cost.table) {
    if (entry.jobs.size() >= times.size()) continue;
    sum +=
        entry.rate * std::max(first_end(entry) - times[entry.jobs.size()], 0.0);
  }
  return sum;
}

double CostOfEnds(const Ends& ends, const Model& model) {
  const Problem& problem = model.problem();
  const double step = problem.grid.step;
  if (problem.objective == Objective::kHoldingCost) {
    return step * HoldingCostOf(problem.holding_cost, ends,
                                static_cast<double>(model.start().time));
  }
  double cost = 0;
  for (size_t index = 0; index < ends.size(); ++index) {
    if (!ends[index].has_value()) continue;
    const Job& job = problem.jobs[index];
    const double due = HasDueDates(problem.objective) ? *job.due : 0;
    const double late = *ends[index] - due / step;
    if (problem.objective == Objective::kMakespan) {
      cost = std::max(cost, late * step);
    } else if (problem.objective == Objective::kWeightedLateJobs) {
      // A due date within round-off of a step counts as on it.
      cost += late > StepTolerance(due / step) ? job.weight : 0;
    } else {
      cost += job.weight * std::max(late, 0.0) * step;
    }
  }
  return cost;
}

}  // namespace

double RoundOffOf(const Model& model) {
  // The tolerance, relative to a rough upper bound on the cost.
  constexpr double kShare = 1e-8;
  const Costs& costs = model.costs();
  const double end = static_cast<double>(model.start().time) + model.work() + 1;
  double most = model.sunk_cost() + costs.max_holding_rate() * model.work();
  for (int job = 0; job < model.size(); ++job) {
    most += costs.weight(job) *
            (costs.counts_late_jobs() ? 1 : end + std::abs(costs.due(job)));
  }
  return kShare * most;
}

absl::Status CheckSolution(const Model& model, const Solution& solution) {
  if (!solution.value.has_value() || solution.is_estimate)
    return absl::OkStatus();
  double value = *solution.value;
  const auto* list = std::get_if<PriorityList>(&solution.policy.rule);
  if (list != nullptr && !solution.policy.rollout.has_value() &&
      MeansDecideCost(model)) {
    const std::optional<Ends> ends = EndsUnder(list->jobs, model);
    if (!ends.has_value()) return FaultyPlan("leaves a job out");
    value = CostOfEnds(*ends, model);
  }
  return CheckOutcome({solution.termination, solution.value, solution.bound},
                      value, Sense::kMinimise, RoundOffOf(model));
}

}  // namespace punctual::scheduling
