#include "core/scheduling/simulation/policy_evaluation.h"

#include <algorithm>
#include <vector>

#include "core/scheduling/exact/recursion.h"
#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {
namespace {

// With fewer runs, the normal approximation gives no useful confidence
// interval.
constexpr int kMinRuns = 30;

std::vector<int> DecideFirst(const Model& model, DispatchingRule& rule,
                             WorkLimit& work_limit) {
  std::vector<int> jobs;
  State state = model.start();
  for (ReadyJobs ready; !(ready = model.ReadyIn(state)).empty();) {
    const std::optional<int> job = rule.Choose(state, ready, work_limit);
    if (!job.has_value()) return {};
    jobs.push_back(model.ProblemIndex(*job));
    if (model.distribution(*job).max() == 0) break;
    state.Start(*job);
  }
  return jobs;
}

// Simulates the rule on fresh durations. Once its effort is used up, it
// continues only until it has kMinRuns runs.
std::optional<evaluation::Simulation> SimulateOutOfSample(
    const Model& model, DispatchingRule& rule, const EvaluationEffort& effort,
    WorkLimit& work_limit) {
  MemoryCharge charge(work_limit.context().memory());
  if (!work_limit.context().Charge(charge, 2 * sizeof(double) * effort.runs)) {
    return std::nullopt;
  }
  std::vector<double> costs;
  std::vector<double> ends;
  costs.reserve(effort.runs);
  ends.reserve(effort.runs);
  Simulator simulator(model);
  RandomBits bits = RandomBitsFor(effort.seed, Stream::kEvaluation);
  std::vector<Steps> durations(model.size());
  for (int run = 0; run < effort.runs; ++run) {
    const double used = std::max(
        static_cast<double>(work_limit.spent()) / effort.for_simulating(),
        1.0 * run / effort.runs);
    if (used > 1 && run >= kMinRuns) {
      effort.simulating.MarkReached();
      break;
    }
    if (!DrawDurations(model, bits, durations, work_limit)) break;
    const std::optional<double> cost =
        simulator.Run(model.start(), kNoJob, durations, rule, work_limit);
    if (!cost.has_value()) break;
    costs.push_back(model.sunk_cost() + *cost);
    ends.push_back(static_cast<double>(simulator.makespan()) *
                   model.problem().grid.step);
    work_limit.context().Report(
        {Progress::Phase::kSimulating, std::min(used, 1.0)});
  }
  return evaluation::Simulation{evaluation::Summarise(costs),
                                evaluation::Summarise(ends)};
}

}  // namespace

std::vector<int> FirstDecisions(const Model& model, DispatchingRule& rule) {
  SolveContext unlimited;
  WorkLimit work_limit(unlimited);
  return DecideFirst(model, rule, work_limit);
}

Valuation EvaluatePolicy(const Model& model, DispatchingRule& rule,
                         const EvaluationEffort& effort, PhaseRunner& phases) {
  // A slow policy may take this many times the effort to complete kMinRuns
  // runs.
  constexpr double kSlowPolicyFactor = 30;
  const auto most = static_cast<int64_t>(
      ClampBytes(kSlowPolicyFactor * effort.for_simulating()));
  Valuation valuation;
  valuation.start_now = phases.Run(0.9, most, [&](WorkLimit& work_limit) {
    return DecideFirst(model, rule, work_limit);
  });
  valuation.value = phases.Run(0.25, effort.exact, [&](WorkLimit& work_limit) {
    return MemoizedRecursion(model, &rule, work_limit).Value();
  });
  if (valuation.value.has_value() && !effort.always_simulates) return valuation;
  valuation.simulation = phases.Run(0.95, most, [&](WorkLimit& work_limit) {
    return SimulateOutOfSample(model, rule, effort, work_limit);
  });
  if (!valuation.value.has_value() && valuation.simulation.has_value() &&
      valuation.simulation->value.count >= std::min(kMinRuns, effort.runs)) {
    valuation.value = valuation.simulation->value.mean;
    valuation.is_estimate = true;
  }
  return valuation;
}

}  // namespace punctual::scheduling
