#include "core/sequencing/job_guide.h"

#include <algorithm>
#include <utility>

#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"
#include "core/sequencing/derived_precedence.h"
#include "core/sequencing/rules.h"
#include "core/sequencing/sidney.h"
#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {
namespace {

// The time-indexed bound is built only after this effort per pair of jobs,
// since many problems are solved in less time than building it takes.
PUNCTUAL_DEFINE_CAP(kEffortBeforeTimeIndexedBound,
                    "sequencing.effort_before_time_indexed_bound", 100, 0);
// At most this many pairs of jobs count towards kEffortBeforeTimeIndexedBound.
PUNCTUAL_DEFINE_CAP(kMaxPairsToWaitFor, "sequencing.pairs_to_wait_for", 100'000,
                    4);
// Deriving precedences looks at each pair of jobs several times.
PUNCTUAL_DEFINE_CAP(kMaxJobsToDerive, "sequencing.jobs_to_derive", 512, 3);

bool HasNegativeDurations(const Jobs& jobs) {
  return jobs.objective() == Objective::kMaxCumulativeCost;
}

// Jobs with lower keys come earlier in the first plan.
double PriorityKey(const Jobs& jobs, int job) {
  switch (jobs.objective()) {
    case Objective::kWeightedCompletion:
      return jobs.duration(job) > 0 ? -jobs.weight(job) / jobs.duration(job)
                                    : -kInfinity;
    case Objective::kMaxCumulativeCost:
      return jobs.duration(job);
    case Objective::kTotalCost:
    case Objective::kMaxCost:
      return (jobs.Cost(job, 0) - jobs.Cost(job, jobs.total())) /
             (jobs.duration(job) + 1e-6);
    default:
      return jobs.due(job);
  }
}

}  // namespace

JobGuide::JobGuide(const Jobs& jobs, const sets::Precedence& precedence,
                   WorkLimit& work_limit)
    : jobs_(jobs),
      given_precedence_(precedence),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      insertion_(jobs, precedence, work_limit),
      least_costs_(jobs.size(), -kInfinity) {}

void JobGuide::Start(sets::Incumbent& incumbent) {
  std::vector<double> keys(jobs_.size());
  for (int job = 0; job < jobs_.size(); ++job)
    keys[job] = PriorityKey(jobs_, job);
  incumbent.Offer(given_precedence_.OrderBy(keys));
  if (jobs_.size() == 0) return incumbent.RaiseBound(0);
  if (HasNegativeDurations(jobs_)) {
    // The running total starts at some job's cost, and ends at that of all.
    // Each includes the cost of the jobs that are done.
    double first = kInfinity;
    for (int job = 0; job < jobs_.size(); ++job) {
      if (given_precedence_.predecessors().Direct(job).empty())
        first = std::min(first, jobs_.Cost(job, jobs_.duration(job)));
    }
    return incumbent.RaiseBound(std::max(first, jobs_.Cost(0, jobs_.total())));
  }
  SetLeastCosts(CompletionWindows(jobs_.durations()), incumbent);
  if (jobs_.objective() == Objective::kWeightedCompletion) {
    // Smith's rule is optimal without precedences, so it gives a lower bound.
    std::vector<int> order = incumbent.order();
    std::ranges::sort(order, {}, [&](int job) { return keys[job]; });
    incumbent.RaiseBound(jobs_.CostOf(order));
  }
}

void JobGuide::SetLeastCosts(const CompletionWindows& windows,
                             sets::Incumbent& incumbent) {
  double bound = jobs_.Start().value;
  for (int job = 0; job < jobs_.size(); ++job) {
    least_costs_[job] =
        jobs_.LeastCost(job, windows.earliest[job], windows.latest[job]);
    bound = jobs_.Combine(bound, least_costs_[job]);
  }
  incumbent.RaiseBound(bound);
}

void JobGuide::ImprovePlan(int64_t effort, sets::Incumbent& incumbent) {
  if (!std::exchange(has_greedy_plan_, true)) {
    if (const Order order =
            OrderGreedily(jobs_, given_precedence_, work_limit_))
      incumbent.Offer(*order);
  }
  if (jobs_.is_sum() && !incumbent.is_settled())
    insertion_.Run(effort, incumbent);
}

void JobGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (HasNegativeDurations(jobs_)) return;
  if (!std::exchange(is_tightened_, true)) TightenWindows(incumbent);
  const int64_t size = jobs_.size();
  if (!jobs_.is_sum() || incumbent.is_settled() ||
      !kEffortBeforeTimeIndexedBound.IsExceededBy(
          effort / kMaxPairsToWaitFor.Clamp(size * size))) {
    return;
  }
  if (!std::exchange(tried_time_indexed_bound_, true)) {
    time_indexed_bound_ = TimeIndexedBound::Make(
        jobs_, precedence(), incumbent.order(), work_limit_);
  }
  if (time_indexed_bound_ != nullptr &&
      !time_indexed_bound_->Improve(4 * effort, incumbent))
    time_indexed_bound_.reset();
}

void JobGuide::TightenWindows(sets::Incumbent& incumbent) {
  const int size = jobs_.size();
  const bool is_tardiness =
      jobs_.objective() == Objective::kWeightedTardiness ||
      jobs_.objective() == Objective::kWeightedCompletion;
  if (is_tardiness && !kMaxJobsToDerive.IsExceededBy(size) &&
      work_limit_.Charge(
          charge_, 2 * sets::Precedence::BytesFor(size, size * size / 3))) {
    if (jobs_.objective() == Objective::kWeightedCompletion) {
      derived_precedence_.emplace(
          size, SidneyDecomposition(jobs_, given_precedence_, work_limit_));
    }
    derived_precedence_.emplace(
        size, DerivePrecedence(jobs_, precedence(), work_limit_));
  }
  SetLeastCosts(CompletionWindows(precedence(), jobs_.durations()), incumbent);
}

sets::PassOptions JobGuide::Begin(double /*cutoff*/) {
  return {sets::Direction::kBackward, jobs_.Start(), false, jobs_.size()};
}

JobGuide::RemainingJobs JobGuide::ScanRemaining(sets::SetView set) {
  RemainingJobs rest = {jobs_.Start().value};
  const sets::Prerequisites& prerequisites = precedence().successors();
  ready_jobs_.clear();
  sets::ForEachOutside(set, given_precedence_.everything(), [&](int job) {
    rest.least_cost = jobs_.Combine(rest.least_cost, least_costs_[job]);
    if (time_indexed_bound_ != nullptr) {
      rest.multipliers += time_indexed_bound_->multiplier(job);
      rest.ticks += time_indexed_bound_->ticks(job);
    }
    if (prerequisites.AreMet(set, job)) ready_jobs_.push_back(job);
  });
  return rest;
}

bool JobGuide::IsDominantAsLast(int job, const sets::State& state) const {
  if (HasNegativeDurations(jobs_)) return jobs_.duration(job) >= 0;
  return jobs_.is_regular() &&
         jobs_.Cost(job, state.resource) <= least_costs_[job];
}

void JobGuide::Expand(const sets::State& state, sets::SetView set,
                      sets::Beam& beam) {
  const RemainingJobs rest = ScanRemaining(set);
  if (!beam.Spend(kEffortPerStateExpanded +
                  kEffortPerJobScanned * jobs_.size() +
                  kEffortPerReadyJob * std::ssize(ready_jobs_)))
    return;
  const auto dominant = std::ranges::find_if(
      ready_jobs_, [&](int job) { return IsDominantAsLast(job, state); });
  if (dominant != ready_jobs_.end()) ready_jobs_ = {*dominant};
  for (const int job : ready_jobs_) {
    const sets::Label label = jobs_.Prepend(state, set, job);
    if (!jobs_.is_sum()) {
      // The running total before the first job affects only the rank, since it
      // is no job's cost.
      const double level =
          HasNegativeDurations(jobs_) ? label.resource : -kInfinity;
      beam.Offer(job, label, std::max(label.value, rest.least_cost),
                 std::max(label.value, level) +
                     (HasNegativeDurations(jobs_) ? level / 4 : 0));
      continue;
    }
    double more = rest.least_cost - least_costs_[job];
    if (time_indexed_bound_ != nullptr) {
      more = std::max(
          more, time_indexed_bound_->BoundBefore(
                    rest.ticks - time_indexed_bound_->ticks(job), job) +
                    rest.multipliers - time_indexed_bound_->multiplier(job));
    }
    beam.Offer(job, label, label.value + more, label.value + more);
  }
}

}  // namespace punctual::sequencing
