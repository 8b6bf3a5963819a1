#include "core/scheduling/approximate/approximate.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "core/base/status_macros.h"
#include "core/scheduling/approximate/bounds.h"
#include "core/scheduling/approximate/list_search.h"
#include "core/scheduling/approximate/policy_selection.h"
#include "core/scheduling/linear_programs/programs.h"
#include "core/scheduling/policies/priority_rules.h"
#include "core/scheduling/policies/tabular_policy.h"
#include "core/scheduling/simulation/policy_evaluation.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kEffortOfBaseline, "scheduling.baseline_trial_effort",
                    150 * kMillion, 60'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryRule, "scheduling.rule_trial_effort",
                    100 * kMillion, 1000);
PUNCTUAL_DEFINE_CAP(kEffortToTryList, "scheduling.list_trial_effort",
                    150 * kMillion, 60'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryGreedy, "scheduling.greedy_trial_effort",
                    300 * kMillion, 200'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryRollout, "scheduling.rollout_trial_effort",
                    1200 * kMillion, 2'000'000);
PUNCTUAL_DEFINE_CAP(kEffortOfMeanValueBound,
                    "scheduling.mean_value_bound_effort", 200 * kMillion, 1000);
PUNCTUAL_DEFINE_CAP(kEffortOfTimeIndexedBound,
                    "scheduling.time_indexed_bound_effort", 700 * kMillion,
                    8000);
// A method that the request names gets more effort than the same method does as
// one candidate of Method::kApproximate.
PUNCTUAL_DEFINE_CAP(kEffortToSearch, "scheduling.list_search_effort",
                    3 * kBillion, 20'000);
PUNCTUAL_DEFINE_CAP(kEffortToSearchInSelection,
                    "scheduling.list_search_effort_in_selection", 2 * kBillion,
                    20'000);
PUNCTUAL_DEFINE_CAP(kEffortToFit, "scheduling.program_effort", 30 * kBillion,
                    300'000);
PUNCTUAL_DEFINE_CAP(kEffortToFitInSelection,
                    "scheduling.program_effort_in_selection", 500 * kMillion,
                    200'000);
// With more jobs than this, the greedy policy is too slow to simulate often
// enough for a comparison.
PUNCTUAL_DEFINE_CAP(kMaxJobsToFit, "scheduling.program_jobs_in_selection", 30,
                    3);
PUNCTUAL_DEFINE_CAP(kEffortToValue, "scheduling.valuation_effort",
                    400 * kMillion, 5000);
// The effort of simulation for each 10,000 runs that the problem allows.
PUNCTUAL_DEFINE_CAP(kEffortToValueByRuns, "scheduling.valuation_by_runs_effort",
                    2 * kBillion, 100'000);

Candidate IndexRule(const Model& model) {
  return {Method::kIndexRule,
          {.rule = PriorityList{
               model.ProblemIndex(PriorityListRule(model).priorities())}}};
}

// Runs the phases of an approximate method. Each phase has a share of the
// remaining time and a cap on its effort.
class Approximator {
 public:
  Approximator(const Model& model, PhaseRunner& phases, Solution& solution)
      : model_(model),
        problem_(model.problem()),
        phases_(phases),
        solution_(solution),
        selection_(model, IndexRule(model)) {}

  absl::StatusOr<Candidate> Find(Method method) {
    selects_policy_ = method == Method::kApproximate;
    TryRules();
    ComputeBounds();
    switch (method) {
      case Method::kApproximate:
        return SelectBestPolicy();
      case Method::kApproximateLp:
        return FitOrFallBack();
      case Method::kDueDateRule:
        return Candidate{method,
                         {.rule = ApparentTardinessCostRule::RuleFor(model_)}};
      case Method::kListSearch:
        return Search(0.6, kEffortToSearch);
      default:
        return IndexRule(model_);
    }
  }

 private:
  Candidate ListCandidate(Method method, std::span<const int> order) const {
    return {method, {.rule = PriorityList{model_.ProblemIndex(order)}}};
  }

  void Compare(Candidate candidate, double share, const Cap& effort) {
    phases_.Run(share, effort, [&](WorkLimit& work_limit) {
      return selection_.Compare(std::move(candidate), work_limit);
    });
    Report();
  }

  // Reports the bound and, if the best candidate will be the answer, its
  // estimated value.
  void Report() {
    const bool has_value =
        selects_policy_ && selection_.best_statistics().count() > 1;
    phases_.Report(has_value
                       ? std::optional(selection_.best_statistics().mean())
                       : std::nullopt,
                   solution_.bound);
  }

  void AddList(std::span<const double> keys) {
    if (!keys.empty()) lists_.push_back(model_.precedence().OrderBy(keys));
  }

  void TryRules() {
    phases_.Run(0.05, kEffortOfBaseline, [&](WorkLimit& work_limit) {
      return selection_.SimulateBaseline(work_limit);
    });
    Report();
    std::vector<double> keys(model_.size());
    std::iota(keys.begin(), keys.end(), 0);
    AddList(keys);
    if (!HasDueDates(problem_.objective)) return;
    for (const double durations : {2.0, 0.7, 5.0}) {
      const DueDateRule rule =
          ApparentTardinessCostRule::RuleFor(model_, durations);
      Compare({Method::kDueDateRule, {.rule = rule}}, 0.03, kEffortToTryRule);
      AddStartsUnder(rule);
    }
  }

  // Adds as a priority list the order in which `rule` starts the jobs when each
  // takes its mean duration.
  void AddStartsUnder(const DueDateRule& rule) {
    std::vector<Steps> durations(model_.size());
    for (int job = 0; job < model_.size(); ++job) {
      const Steps age = model_.start().AgeOf(job);
      durations[job] =
          std::max(age, 0) +
          static_cast<Steps>(std::round(model_.remaining(job).mean()));
    }
    ApparentTardinessCostRule dispatching_rule(model_, rule);
    Simulator simulator(model_);
    const auto cost =
        phases_.Run(0.03, kEffortToTryRule, [&](WorkLimit& work_limit) {
          return simulator.Run(model_.start(), kNoJob, durations,
                               dispatching_rule, work_limit);
        });
    if (!cost.has_value()) return;
    std::vector<double> starts(model_.size());
    for (int job = 0; job < model_.size(); ++job) {
      starts[job] = static_cast<double>(simulator.ends()[job] - durations[job]);
    }
    AddList(starts);
  }

  void RaiseBound(double bound) {
    solution_.bound = std::max(solution_.bound, bound);
    Report();
  }

  void UseRelaxation(Relaxation relaxation) {
    RaiseBound(relaxation.bound);
    AddList(relaxation.starts);
    for (int job = 0; double& start : relaxation.starts) {
      start += model_.remaining(job++).mean();
    }
    AddList(relaxation.starts);
  }

  void ComputeBounds() {
    UseRelaxation(
        phases_.Run(0.05, kEffortOfMeanValueBound, [&](WorkLimit& work_limit) {
          return MeanValueBound(model_, work_limit);
        }));
    if (problem_.objective > Objective::kWeightedLateJobs) return;
    const double target = selection_.best_statistics().mean();
    UseRelaxation(phases_.Run(
        0.15, kEffortOfTimeIndexedBound, [&](WorkLimit& work_limit) {
          return TimeIndexedBound(model_, target, work_limit);
        }));
  }

  bool IsWithinEpsilon() const {
    const SampleStatistics& best_statistics = selection_.best_statistics();
    return best_statistics.count() > 1 &&
           (best_statistics.mean() + 4 * best_statistics.standard_error()) *
                   (1 - problem_.epsilon) <=
               solution_.bound;
  }

  Candidate Search(double share, const Cap& effort) {
    return ListCandidate(Method::kListSearch,
                         phases_.Run(share, effort, [&](WorkLimit& work_limit) {
                           return SearchLists(model_, lists_, work_limit);
                         }));
  }

  absl::StatusOr<Candidate> Fit(const ProgramSettings& settings, double share,
                                const Cap& effort) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        ApproximateLpAnswer answer,
        phases_.Run(share, effort, [&](WorkLimit& work_limit) {
          return SolveApproximateLp(model_, settings, work_limit);
        }));
    RaiseBound(answer.bound);
    solution_.program = answer.result;
    return Candidate{Method::kApproximateLp,
                     {.rule = std::move(answer.greedy)}};
  }

  absl::StatusOr<Candidate> FitOrFallBack() {
    absl::StatusOr<Candidate> fitted = Fit(problem_.program, 0.6, kEffortToFit);
    if (fitted.ok()) return fitted;
    solution_.program_failed =
        absl::IsInternal(fitted.status()) ||
        (absl::IsResourceExhausted(fitted.status()) &&
         phases_.last_limit() == Termination::kTimeLimit);
    return solution_.program_failed ? IndexRule(model_) : fitted;
  }

  Candidate SelectBestPolicy() {
    if (IsWithinEpsilon()) return selection_.best();
    const Candidate list = Search(0.45, kEffortToSearchInSelection);
    Compare(list, 0.1, kEffortToTryList);
    if (!kMaxJobsToFit.IsExceededBy(model_.size()) && !IsWithinEpsilon()) {
      absl::StatusOr<Candidate> fitted =
          Fit({.samples = 500}, 0.15, kEffortToFitInSelection);
      if (fitted.ok()) Compare(*std::move(fitted), 0.15, kEffortToTryGreedy);
    }
    std::vector<Candidate> bases = {selection_.best()};
    if (bases[0].method != Method::kListSearch) bases.push_back(list);
    for (Candidate& base : bases) {
      if (IsWithinEpsilon()) break;
      base.policy.rollout = {.seed = problem_.seed};
      Compare(std::move(base), 0.3, kEffortToTryRollout);
    }
    if (selection_.best().method != Method::kApproximateLp) {
      solution_.program.reset();
    }
    return selection_.best();
  }

  const Model& model_;
  const Problem& problem_;
  PhaseRunner& phases_;
  Solution& solution_;
  PolicySelection selection_;
  bool selects_policy_ = false;
  // The priority lists that the local search starts from.
  std::vector<std::vector<int>> lists_;
};

}  // namespace

absl::Status Approximate(const Model& model, Method method, PhaseRunner& phases,
                         Solution& solution) {
  assert(model.size() > 0);
  const Problem& problem = model.problem();
  PUNCTUAL_ASSIGN_OR_RETURN(Candidate found,
                            Approximator(model, phases, solution).Find(method));
  if (problem.rollout.has_value()) found.policy.rollout = problem.rollout;
  static_cast<Valuation&>(solution) = EvaluatePolicy(
      model, *MakeDispatchingRule(model, found.policy),
      {.exact = kEffortToValue,
       .simulating = kEffortToValueByRuns,
       .simulating_factor = 1.0 * std::max(problem.runs / 10'000, 1),
       .runs = problem.runs,
       .seed = problem.seed},
      phases);
  if (solution.start_now.empty() && !model.ReadyIn(model.start()).empty()) {
    // The policy was too slow to make even its first decisions, so a quicker
    // one replaces it.
    found.policy.rollout.reset();
    if (found.method == Method::kApproximateLp) {
      found = IndexRule(model);
      solution.program.reset();
    }
    static_cast<Valuation&>(solution) = {};
    solution.start_now =
        FirstDecisions(model, *MakeDispatchingRule(model, found.policy));
  }
  phases.Report(solution.value, solution.bound);
  solution.method = found.method;
  solution.policy = std::move(found.policy);
  return absl::OkStatus();
}

}  // namespace punctual::scheduling
