#include "core/sequencing/jobs.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::sequencing {
namespace {

void Overlay(const Job& job, JobView& view) {
  if (job.duration.has_value()) view.duration = job.duration;
  if (job.weight.has_value()) view.weight = job.weight;
  if (job.due.has_value()) view.due = job.due;
  if (job.cost_by_time.has_value()) view.cost_by_time = &*job.cost_by_time;
  if (job.cost.has_value()) view.cost = job.cost;
}

double LengthOf(const JobView& view, Objective objective) {
  return (objective == Objective::kMaxCumulativeCost ? view.cost
                                                     : view.duration)
      .value_or(0);
}

double SignedCount(const ExactUnit& unit, double quantity) {
  const int64_t count = unit.Count(std::abs(quantity));
  return static_cast<double>(quantity < 0 ? -count : count);
}

// When the first unfinished job starts. For a cumulative cost, this is the cost
// of the jobs that are done.
double StartTimeOf(const std::vector<JobView>& views, Objective objective,
                   const sets::WorkState& state, const ExactUnit& unit) {
  double start_time = 0;
  if (objective == Objective::kMaxCumulativeCost) {
    for (const int job : state.done) {
      start_time += SignedCount(unit, LengthOf(views[job], objective));
    }
    return start_time;
  }
  for (const auto [job, age] : state.running)
    start_time -= SignedCount(unit, age);
  return start_time + SignedCount(unit, state.time);
}

}  // namespace

std::vector<JobView> ViewsOf(const Problem& problem, const Variant& variant) {
  std::vector<JobView> views(problem.jobs.size());
  for (size_t job = 0; job < views.size(); ++job)
    Overlay(problem.jobs[job], views[job]);
  for (const auto& [job, fields] : variant.changes) Overlay(fields, views[job]);
  return views;
}

absl::StatusOr<ExactUnit> TimeUnitOf(const std::vector<JobView>& views,
                                     Objective objective,
                                     const sets::WorkState& state) {
  std::vector<double> amounts;
  amounts.reserve(2 * views.size() + 2);
  for (const JobView& view : views)
    amounts.push_back(std::abs(LengthOf(view, objective)));
  if (objective != Objective::kMaxCumulativeCost && state.time > 0) {
    amounts.push_back(state.time);
    for (const auto [job, age] : state.running) amounts.push_back(age);
  }
  const double total = std::reduce(amounts.begin(), amounts.end());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const ExactUnit unit,
      ExactUnit::For(
          amounts, total,
          objective == Objective::kMaxCumulativeCost ? "costs" : "durations"));
  if (objective != Objective::kWeightedTardiness &&
      objective != Objective::kMaxLateness)
    return unit;
  double farthest = 0;
  for (const JobView& view : views) {
    const double due = view.due.value_or(0);
    if (due > 2 * total && objective == Objective::kWeightedTardiness) continue;
    farthest = std::max(farthest, amounts.emplace_back(std::abs(due)));
  }
  // Counted in that unit and weighted, the lateness must not overflow.
  if (farthest > 1e130 * unit.Quantity(1)) {
    return InvalidField("", "have a due date " + FormatNumber(farthest) +
                                " from 0, which is too far for durations in "
                                "units of " +
                                FormatNumber(unit.Quantity(1)));
  }
  const absl::StatusOr<ExactUnit> finer =
      ExactUnit::For(amounts, total + farthest, "");
  return finer.ok() && !finer->is_rounded() ? *finer : unit;
}

std::vector<int> UnfinishedJobs(const Problem& problem) {
  std::vector<int> jobs(problem.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  for (const int job : problem.state.done) jobs[job] = sets::kNoElement;
  std::erase(jobs, sets::kNoElement);
  return jobs;
}

Jobs::Jobs(const Problem& problem, const Variant& variant)
    : objective_(variant.objective),
      is_sum_(objective_ != Objective::kMaxLateness &&
              objective_ != Objective::kMaxCost &&
              objective_ != Objective::kMaxCumulativeCost) {
  const std::vector<JobView> all = ViewsOf(problem, variant);
  const ExactUnit time = TimeUnitOf(all, objective_, problem.state).value();
  start_time_ = StartTimeOf(all, objective_, problem.state, time);
  std::vector<JobView> views;
  for (const int job : UnfinishedJobs(problem)) views.push_back(all[job]);
  for (const JobView& view : views) {
    total_ +=
        durations_.emplace_back(SignedCount(time, LengthOf(view, objective_)));
    weights_.push_back(view.weight.value_or(1));
  }
  time_ = time.ratio();
  is_rounded_ = time.is_rounded();
  if (objective_ == Objective::kTotalCost ||
      objective_ == Objective::kMaxCost) {
    unit_.is_whole = false;
    for (const JobView& view : views) {
      curves_.push_back(view.cost_by_time);
      is_regular_ &= std::ranges::is_sorted(view.cost_by_time->values);
    }
    return;
  }
  if (is_sum_) unit_ = MakeWholeIfExact(weights_);
  if (objective_ != Objective::kWeightedLateJobs)
    unit_.ratio = unit_.ratio * time_;
  SetDues(views, time);
}

void Jobs::SetDues(const std::vector<JobView>& views, const ExactUnit& time) {
  dues_.assign(views.size(), 0 - start_time_);
  if (objective_ == Objective::kWeightedCompletion ||
      objective_ == Objective::kMaxCumulativeCost) {
    return;
  }
  for (size_t job = 0; job < views.size(); ++job) {
    const double given = views[job].due.value_or(0);
    double& due = dues_[job] = SignedCount(time, given);
    if (objective_ == Objective::kWeightedLateJobs) {
      if (given < 0) due = -1;
    } else if (time_(due) != given) {
      due = given * time_.denominator / time_.numerator;
    }
    due -= start_time_;
    if (is_sum_) due = std::min(due, total_);
    unit_.is_whole &= due == std::floor(due);
  }
}

double Jobs::RemoveLargeFixedCost() {
  if (dues_.empty() || objective_ == Objective::kWeightedLateJobs) return 0;
  double work = 0;
  for (const double duration : durations_) work += std::abs(duration);
  constexpr double kLargeMultiple = 1000;
  const double earliest = std::ranges::min(dues_);
  if ((is_sum_ ? -earliest : std::abs(earliest)) <= kLargeMultiple * work) {
    return 0;
  }
  if (!is_sum_) {
    for (double& due : dues_) due -= earliest;
    return unit_.ratio(-earliest);
  }
  double fixed = 0;
  for (int job = 0; job < size(); ++job) {
    if (dues_[job] < 0) fixed -= weights_[job] * std::exchange(dues_[job], 0);
  }
  return unit_.ratio(fixed);
}

CompletionWindows::CompletionWindows(std::span<const double> durations)
    : earliest(durations.begin(), durations.end()),
      latest(durations.size(),
             std::accumulate(durations.begin(), durations.end(), 0.0)) {}

CompletionWindows::CompletionWindows(const sets::Precedence& precedence,
                                     std::span<const double> durations)
    : CompletionWindows(durations) {
  for (int job = 0; job < precedence.size(); ++job) {
    sets::ForEachMember(precedence.predecessors().All(job), [&](int before) {
      earliest[job] += durations[before];
      latest[before] -= durations[job];
    });
  }
}

}  // namespace punctual::sequencing
