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

Candidate IndexRule(const Model& model) {
  return {Method::kIndexRule,
          {.rule = PriorityList{model.Given(ListDecider(model).priorities())}}};
}

// Each phase has a share of the time that is left, and seconds of effort.
class Approximator {
 public:
  Approximator(const Model& model, Timekeeper& timekeeper, Solution& solution)
      : model_(model),
        problem_(model.problem()),
        timekeeper_(timekeeper),
        solution_(solution),
        contest_(model, IndexRule(model)) {}

  absl::StatusOr<Candidate> Find(Method method) {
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
        return Search(0.6, 3);
      default:
        return IndexRule(model_);
    }
  }

 private:
  Candidate Listed(Method method, std::span<const int> order) const {
    return {method, {.rule = PriorityList{model_.Given(order)}}};
  }

  void Enter(Candidate candidate, double share, double seconds) {
    timekeeper_.Run(share, seconds, [&](Allowance& allowance) {
      return contest_.Enter(std::move(candidate), allowance);
    });
  }

  void AddList(std::span<const double> keys) {
    if (!keys.empty()) lists_.push_back(model_.precedence().OrderBy(keys));
  }

  void TryRules() {
    timekeeper_.Run(0.05, 0.15, [&](Allowance& allowance) {
      return contest_.Open(allowance);
    });
    std::vector<double> keys(model_.size());
    std::iota(keys.begin(), keys.end(), 0);
    AddList(keys);
    if (!HasDueDates(problem_.objective)) return;
    for (const double durations : {2.0, 0.7, 5.0}) {
      const DueDateRule rule = DueDateDecider::RuleFor(model_, durations);
      Enter({Method::kDueDateRule, {.rule = rule}}, 0.03, 0.1);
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
    const auto cost = timekeeper_.Run(0.03, 0.1, [&](Allowance& allowance) {
      return simulator.Run(model_.start(), kNoJob, durations, decider,
                           allowance);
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
    timekeeper_.Report(std::nullopt, solution_.bound);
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
    Adopt(timekeeper_.Run(0.05, 0.2, [&](Allowance& allowance) {
      return BoundByMeans(model_, allowance);
    }));
    if (problem_.objective > Objective::kWeightedLateJobs) return;
    const double target = contest_.record().mean();
    Adopt(timekeeper_.Run(0.15, 0.7, [&](Allowance& allowance) {
      return BoundByPrices(model_, target, allowance);
    }));
  }

  bool IsGoodEnough() const {
    const Differences& record = contest_.record();
    return record.count() > 1 &&
           (record.mean() + 4 * record.error()) * (1 - problem_.epsilon) <=
               solution_.bound;
  }

  Candidate Search(double share, double seconds) {
    return Listed(Method::kListSearch,
                  timekeeper_.Run(share, seconds, [&](Allowance& allowance) {
                    return SearchLists(model_, lists_, allowance);
                  }));
  }

  absl::StatusOr<Candidate> Fit(const ProgramSettings& settings, double share,
                                double seconds) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        ApproximateLpAnswer answer,
        timekeeper_.Run(share, seconds, [&](Allowance& allowance) {
          return SolveApproximateLp(model_, settings, allowance);
        }));
    Raise(answer.bound);
    solution_.program = answer.result;
    return Candidate{Method::kApproximateLp,
                     {.rule = std::move(answer.greedy)}};
  }

  absl::StatusOr<Candidate> FitOrGiveWay() {
    absl::StatusOr<Candidate> fitted = Fit(problem_.program, 0.6, 30);
    if (fitted.ok()) return fitted;
    solution_.program_failed =
        absl::IsInternal(fitted.status()) ||
        (absl::IsResourceExhausted(fitted.status()) &&
         timekeeper_.last_limit() == Termination::kTimeLimit);
    return solution_.program_failed ? IndexRule(model_) : fitted;
  }

  Candidate Compete() {
    // Beyond this, the greedy policy is too slow to be given a fair trial.
    constexpr int kMostJobsToFit = 30;
    if (IsGoodEnough()) return contest_.leader();
    const Candidate list = Search(0.45, 2);
    Enter(list, 0.1, 0.15);
    if (model_.size() <= kMostJobsToFit && !IsGoodEnough()) {
      absl::StatusOr<Candidate> fitted = Fit({.samples = 500}, 0.15, 0.5);
      if (fitted.ok()) Enter(*std::move(fitted), 0.15, 0.3);
    }
    std::vector<Candidate> bases = {contest_.leader()};
    if (bases[0].method != Method::kListSearch) bases.push_back(list);
    for (Candidate& base : bases) {
      if (IsGoodEnough()) break;
      base.policy.rollout = {.seed = problem_.seed};
      Enter(std::move(base), 0.3, 1.2);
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
            {.exact_seconds = 0.4,
             .simulating_seconds = 2.0 * std::max(problem.runs / 10'000, 1),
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
  solution.method = found.method;
  solution.policy = std::move(found.policy);
  return absl::OkStatus();
}

}  // namespace punctual::scheduling
