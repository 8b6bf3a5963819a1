#include "core/scheduling/approximate.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/status_macros.h"
#include "core/scheduling/bounds.h"
#include "core/scheduling/contest.h"
#include "core/scheduling/follower.h"
#include "core/scheduling/list_search.h"
#include "core/scheduling/programs.h"
#include "core/scheduling/rules.h"
#include "core/scheduling/valuation.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kEffortToOpen, "scheduling.first_trial_effort",
                    150 * kMillisecond, 60'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryRule, "scheduling.rule_trial_effort",
                    100 * kMillisecond, 1000);
PUNCTUAL_DEFINE_CAP(kEffortToTryList, "scheduling.list_trial_effort",
                    150 * kMillisecond, 60'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryGreedy, "scheduling.greedy_trial_effort",
                    300 * kMillisecond, 200'000);
PUNCTUAL_DEFINE_CAP(kEffortToTryRollout, "scheduling.rollout_trial_effort",
                    1200 * kMillisecond, 2'000'000);
PUNCTUAL_DEFINE_CAP(kEffortOfMeansBound, "scheduling.means_bound_effort",
                    200 * kMillisecond, 1000);
PUNCTUAL_DEFINE_CAP(kEffortOfPriceBound, "scheduling.price_bound_effort",
                    700 * kMillisecond, 8000);
// A method that was asked for by name gets more than one that competes.
PUNCTUAL_DEFINE_CAP(kEffortToSearch, "scheduling.list_search_effort",
                    3 * kSecond, 20'000);
PUNCTUAL_DEFINE_CAP(kEffortToSearchInContest,
                    "scheduling.competing_list_search_effort", 2 * kSecond,
                    20'000);
PUNCTUAL_DEFINE_CAP(kEffortToFit, "scheduling.program_effort", 30 * kSecond,
                    300'000);
PUNCTUAL_DEFINE_CAP(kEffortToFitInContest,
                    "scheduling.competing_program_effort", 500 * kMillisecond,
                    200'000);
// Beyond this, the greedy policy is too slow to be given a fair trial.
PUNCTUAL_DEFINE_CAP(kMaxJobsToFit, "scheduling.jobs_of_competing_program", 30,
                    3);
PUNCTUAL_DEFINE_CAP(kEffortToValue, "scheduling.valuation_effort",
                    400 * kMillisecond, 5000);
// For each 10,000 runs that the problem allows.
PUNCTUAL_DEFINE_CAP(kEffortToValueByRuns, "scheduling.valuation_by_runs_effort",
                    2 * kSecond, 100'000);

Candidate IndexRule(const Model& model) {
  return {Method::kIndexRule,
          {.rule = PriorityList{model.Given(ListDecider(model).priorities())}}};
}

// Each phase has a share of the time that is left, and a cap on its effort.
class Approximator {
 public:
  Approximator(const Model& model, Timekeeper& timekeeper, Solution& solution)
      : model_(model),
        problem_(model.problem()),
        timekeeper_(timekeeper),
        solution_(solution),
        contest_(model, IndexRule(model)) {}

  absl::StatusOr<Candidate> Find(Method method) {
    is_contest_ = method == Method::kApproximate;
    TryRules();
    Bound();
    switch (method) {
      case Method::kApproximate:
        return Compete();
      case Method::kApproximateLp:
        return FitOrGiveWay();
      case Method::kDueDateRule:
        return Candidate{method, {.rule = DueDateDecider::RuleFor(model_)}};
      case Method::kListSearch:
        return Search(0.6, kEffortToSearch);
      default:
        return IndexRule(model_);
    }
  }

 private:
  Candidate Listed(Method method, std::span<const int> order) const {
    return {method, {.rule = PriorityList{model_.Given(order)}}};
  }

  void Enter(Candidate candidate, double share, const Cap& effort) {
    timekeeper_.Run(share, effort, [&](WorkLimit& work_limit) {
      return contest_.Enter(std::move(candidate), work_limit);
    });
    Report();
  }

  // The value is the leader's estimate, if the leader is to be the answer.
  void Report() {
    const bool has_value = is_contest_ && contest_.record().count() > 1;
    timekeeper_.Report(
        has_value ? std::optional(contest_.record().mean()) : std::nullopt,
        solution_.bound);
  }

  void AddList(std::span<const double> keys) {
    if (!keys.empty()) lists_.push_back(model_.precedence().OrderBy(keys));
  }

  void TryRules() {
    timekeeper_.Run(0.05, kEffortToOpen, [&](WorkLimit& work_limit) {
      return contest_.Open(work_limit);
    });
    Report();
    std::vector<double> keys(model_.size());
    std::iota(keys.begin(), keys.end(), 0);
    AddList(keys);
    if (!HasDueDates(problem_.objective)) return;
    for (const double durations : {2.0, 0.7, 5.0}) {
      const DueDateRule rule = DueDateDecider::RuleFor(model_, durations);
      Enter({Method::kDueDateRule, {.rule = rule}}, 0.03, kEffortToTryRule);
      AddStartsUnder(rule);
    }
  }

  // The order in which a rule starts the jobs if each takes its mean.
  void AddStartsUnder(const DueDateRule& rule) {
    std::vector<Steps> durations(model_.size());
    for (int job = 0; job < model_.size(); ++job) {
      const Steps age = model_.start().AgeOf(job);
      durations[job] = std::max(age, 0) +
                       static_cast<Steps>(std::round(model_.rest(job).mean()));
    }
    DueDateDecider decider(model_, rule);
    Simulator simulator(model_);
    const auto cost =
        timekeeper_.Run(0.03, kEffortToTryRule, [&](WorkLimit& work_limit) {
          return simulator.Run(model_.start(), kNoJob, durations, decider,
                               work_limit);
        });
    if (!cost.has_value()) return;
    std::vector<double> starts(model_.size());
    for (int job = 0; job < model_.size(); ++job) {
      starts[job] = static_cast<double>(simulator.ends()[job] - durations[job]);
    }
    AddList(starts);
  }

  void Raise(double bound) {
    solution_.bound = std::max(solution_.bound, bound);
    Report();
  }

  void Adopt(Relaxation relaxation) {
    Raise(relaxation.bound);
    AddList(relaxation.starts);
    for (int job = 0; double& start : relaxation.starts) {
      start += model_.rest(job++).mean();
    }
    AddList(relaxation.starts);
  }

  void Bound() {
    Adopt(
        timekeeper_.Run(0.05, kEffortOfMeansBound, [&](WorkLimit& work_limit) {
          return BoundByMeans(model_, work_limit);
        }));
    if (problem_.objective > Objective::kWeightedLateJobs) return;
    const double target = contest_.record().mean();
    Adopt(
        timekeeper_.Run(0.15, kEffortOfPriceBound, [&](WorkLimit& work_limit) {
          return BoundByPrices(model_, target, work_limit);
        }));
  }

  bool IsGoodEnough() const {
    const Differences& record = contest_.record();
    return record.count() > 1 &&
           (record.mean() + 4 * record.error()) * (1 - problem_.epsilon) <=
               solution_.bound;
  }

  Candidate Search(double share, const Cap& effort) {
    return Listed(Method::kListSearch,
                  timekeeper_.Run(share, effort, [&](WorkLimit& work_limit) {
                    return SearchLists(model_, lists_, work_limit);
                  }));
  }

  absl::StatusOr<Candidate> Fit(const ProgramSettings& settings, double share,
                                const Cap& effort) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        ApproximateLpAnswer answer,
        timekeeper_.Run(share, effort, [&](WorkLimit& work_limit) {
          return SolveApproximateLp(model_, settings, work_limit);
        }));
    Raise(answer.bound);
    solution_.program = answer.result;
    return Candidate{Method::kApproximateLp,
                     {.rule = std::move(answer.greedy)}};
  }

  absl::StatusOr<Candidate> FitOrGiveWay() {
    absl::StatusOr<Candidate> fitted = Fit(problem_.program, 0.6, kEffortToFit);
    if (fitted.ok()) return fitted;
    solution_.program_failed =
        absl::IsInternal(fitted.status()) ||
        (absl::IsResourceExhausted(fitted.status()) &&
         timekeeper_.last_limit() == Termination::kTimeLimit);
    return solution_.program_failed ? IndexRule(model_) : fitted;
  }

  Candidate Compete() {
    if (IsGoodEnough()) return contest_.leader();
    const Candidate list = Search(0.45, kEffortToSearchInContest);
    Enter(list, 0.1, kEffortToTryList);
    if (!kMaxJobsToFit.IsExceededBy(model_.size()) && !IsGoodEnough()) {
      absl::StatusOr<Candidate> fitted =
          Fit({.samples = 500}, 0.15, kEffortToFitInContest);
      if (fitted.ok()) Enter(*std::move(fitted), 0.15, kEffortToTryGreedy);
    }
    std::vector<Candidate> bases = {contest_.leader()};
    if (bases[0].method != Method::kListSearch) bases.push_back(list);
    for (Candidate& base : bases) {
      if (IsGoodEnough()) break;
      base.policy.rollout = {.seed = problem_.seed};
      Enter(std::move(base), 0.3, kEffortToTryRollout);
    }
    if (contest_.leader().method != Method::kApproximateLp) {
      solution_.program.reset();
    }
    return contest_.leader();
  }

  const Model& model_;
  const Problem& problem_;
  Timekeeper& timekeeper_;
  Solution& solution_;
  Contest contest_;
  bool is_contest_ = false;
  std::vector<std::vector<int>> lists_;  // For the search to start from.
};

}  // namespace

absl::Status Approximate(const Model& model, Method method,
                         Timekeeper& timekeeper, Solution& solution) {
  const Problem& problem = model.problem();
  PUNCTUAL_ASSIGN_OR_RETURN(
      Candidate found, Approximator(model, timekeeper, solution).Find(method));
  if (problem.rollout.has_value()) found.policy.rollout = problem.rollout;
  static_cast<Valuation&>(solution) =
      Value(model, *DeciderFor(model, found.policy),
            {.exact = kEffortToValue,
             .simulating = kEffortToValueByRuns,
             .simulating_factor = 1.0 * std::max(problem.runs / 10'000, 1),
             .runs = problem.runs,
             .seed = problem.seed},
            timekeeper);
  if (solution.start_now.empty() && !model.ReadyIn(model.start()).empty()) {
    // The policy is too slow even for that, and gives way to a quick one.
    found.policy.rollout.reset();
    if (found.method == Method::kApproximateLp) {
      found = IndexRule(model);
      solution.program.reset();
    }
    static_cast<Valuation&>(solution) = {};
    solution.start_now =
        FirstDecisions(model, *DeciderFor(model, found.policy));
  }
  timekeeper.Report(solution.value, solution.bound);
  solution.method = found.method;
  solution.policy = std::move(found.policy);
  return absl::OkStatus();
}

}  // namespace punctual::scheduling
