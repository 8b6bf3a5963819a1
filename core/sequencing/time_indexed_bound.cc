#include "core/sequencing/time_indexed_bound.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

#include "core/base/cap.h"
#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {
namespace {

// The size of the table: jobs times ticks.
PUNCTUAL_DEFINE_CAP(kMaxCells, "sequencing.time_indexed_cells", 4'000'000, 80);
PUNCTUAL_DEFINE_CAP(kMaxTicksPerJob, "sequencing.ticks_per_job", 400, 3);
// The subgradient iterations between two rounds of arc elimination.
PUNCTUAL_DEFINE_CAP(kMaxIterationsWithoutElimination,
                    "sequencing.iterations_without_elimination", 11, 0);
// In a plan with more jobs, the first multipliers come from a sample of the
// later jobs.
PUNCTUAL_DEFINE_CAP(kMaxSampledJobs, "sequencing.sampled_jobs", 255, 2);
constexpr int kPatience = 6;

// What the plan would save without each job.
std::vector<double> Savings(const Jobs& jobs, std::span<const int> plan) {
  const size_t stride =
      1 + plan.size() / (kMaxSampledJobs.Clamp(plan.size()) + 1);
  std::vector<double> ends;
  for (const int job : plan)
    ends.push_back((ends.empty() ? 0 : ends.back()) + jobs.duration(job));
  std::vector<double> savings(jobs.size());
  for (size_t at = 0; at < plan.size(); ++at) {
    const int job = plan[at];
    savings[job] = jobs.Cost(job, ends[at]);
    for (size_t later = at + 1; later < plan.size(); later += stride) {
      savings[job] +=
          static_cast<double>(stride) *
          (jobs.Cost(plan[later], ends[later]) -
           jobs.Cost(plan[later], ends[later] - jobs.duration(job)));
    }
  }
  return savings;
}

}  // namespace

void TimeIndexedBound::TwoBestPaths::Offer(double value, int its_job) {
  if (!(value < second)) return;
  if (value < best) {
    if (its_job != job) second = best, second_job = job;
    best = value;
    job = its_job;
  } else if (its_job != job) {
    second = value;
    second_job = its_job;
  }
}

TimeIndexedBound::TimeIndexedBound(const Jobs& jobs, std::span<const int> plan,
                                   WorkLimit& work_limit)
    : jobs_(jobs),
      work_limit_(work_limit),
      subgradient_(Savings(jobs, plan), kPatience),
      ticks_(jobs.size()),
      multipliers_(jobs.size()),
      arcs_(work_limit),
      first_arcs_(work_limit),
      forward_(work_limit),
      backward_(work_limit) {}

std::unique_ptr<TimeIndexedBound> TimeIndexedBound::Make(
    const Jobs& jobs, const sets::Precedence& precedence,
    std::span<const int> plan, WorkLimit& work_limit) {
  const double size = jobs.size();
  const double room =
      static_cast<double>(work_limit.context().memory()->limit()) / 4;
  auto bound = std::make_unique<TimeIndexedBound>(jobs, plan, work_limit);
  int64_t divisor = 0;
  for (const double duration : jobs.durations())
    divisor = std::gcd(divisor, static_cast<int64_t>(duration));
  const auto unit = static_cast<double>(std::max<int64_t>(divisor, 1));
  const double units = jobs.total() / unit;
  double ticks = std::min(units, room / sizeof(Arc) / size);
  if (kMaxCells.IsExceededBy(ticks * size))
    ticks = static_cast<double>(kMaxCells.value()) / size;
  if (kMaxTicksPerJob.IsExceededBy(ticks / size))
    ticks = static_cast<double>(kMaxTicksPerJob.value()) * size;
  const double tick =
      unit * std::max(1.0, std::ceil(units / std::max(ticks, 1.0)));
  return bound->AddArcs(precedence, tick) ? std::move(bound) : nullptr;
}

bool TimeIndexedBound::AddArcs(const sets::Precedence& precedence,
                               double tick) {
  std::vector<double> lengths(jobs_.size());
  for (int job = 0; job < jobs_.size(); ++job) {
    lengths[job] = std::floor(jobs_.duration(job) / tick);
    ticks_[job] = static_cast<int>(lengths[job]);
  }
  const int horizon = std::accumulate(ticks_.begin(), ticks_.end(), 0);
  const double lost = jobs_.total() - horizon * tick;
  const CompletionWindows exact(precedence, jobs_.durations());
  const CompletionWindows coarse(precedence, lengths);
  if (!first_arcs_.Resize(horizon + 2, work_limit_) ||
      !forward_.Resize(horizon + 1, work_limit_) ||
      !backward_.Resize(horizon + 1, work_limit_)) {
    return false;
  }
  for (int end = 0; end <= horizon; ++end) {
    first_arcs_[end] = static_cast<uint32_t>(arcs_.size());
    for (int job = 0; job < jobs_.size(); ++job) {
      if (ticks_[job] == 0 || end < coarse.earliest[job] ||
          end > coarse.latest[job])
        continue;
      const double cost =
          jobs_.LeastCost(job, std::max(end * tick, exact.earliest[job]),
                          std::min(end * tick + lost, exact.latest[job]));
      if (!work_limit_.Spend(jobs_.is_regular() ? kEffortPerRegularArc
                                                : kEffortPerIrregularArc) ||
          !arcs_.Append({cost, job, end - ticks_[job]}, work_limit_)) {
        return false;
      }
    }
  }
  first_arcs_[horizon + 1] = static_cast<uint32_t>(arcs_.size());
  for (int job = 0; job < jobs_.size(); ++job) {
    multipliers_[job] =
        jobs_.LeastCost(job, exact.earliest[job], exact.latest[job]);
  }
  return true;
}

bool TimeIndexedBound::Improve(int64_t effort, sets::Incumbent& incumbent) {
  if (subgradient_.has_converged() && incumbent.cutoff() == cutoff_)
    return true;
  const int64_t end = work_limit_.spent() + effort;
  for (int iterations = 0;
       !subgradient_.has_converged() && work_limit_.spent() < end;) {
    const std::optional<double> bound = ForwardPass(subgradient_.multipliers());
    if (!bound.has_value()) return false;
    incumbent.RaiseBoundBelowCutoff(*bound);
    if (incumbent.is_settled()) return true;
    const std::vector<double> violations = Violations();
    if (kMaxIterationsWithoutElimination.IsExceededBy(++iterations)) {
      iterations = 0;
      if (!EliminateArcs(incumbent.cutoff())) return false;
    }
    subgradient_.Step(*bound, violations, incumbent.value());
  }
  cutoff_ = incumbent.cutoff();
  if (!ForwardPass(subgradient_.best()).has_value() || !EliminateArcs(cutoff_))
    return false;
  const std::optional<double> bound = ForwardPass(subgradient_.best());
  if (bound.has_value()) incumbent.RaiseBoundBelowCutoff(*bound);
  return bound.has_value();
}

std::optional<double> TimeIndexedBound::ForwardPass(
    const std::vector<double>& multipliers) {
  multiplier_total_ = 0;
  double magnitude = 0;
  for (int job = 0; job < jobs_.size(); ++job) {
    if (ticks_[job] > 0) multipliers_[job] = multipliers[job];
    multiplier_total_ += multipliers_[job];
    magnitude += std::abs(multipliers_[job]);
  }
  round_off_ = (jobs_.size() + 4) * DBL_EPSILON * magnitude;
  multiplier_total_ -= round_off_;
  forward_[0] = {0};
  for (size_t end = 1; end < forward_.size(); ++end) {
    const uint32_t last = first_arcs_[end + 1];
    if (!work_limit_.Spend(kEffortPerTick +
                           kEffortPerArcRelaxed * (last - first_arcs_[end])))
      return std::nullopt;
    TwoBestPaths paths;
    for (uint32_t index = first_arcs_[end]; index < last; ++index) {
      const Arc& arc = arcs_[index];
      paths.Offer(forward_[arc.start].BestWithout(arc.job) + arc.cost -
                      multipliers_[arc.job],
                  arc.job);
    }
    forward_[end] = paths;
  }
  return forward_.span().back().best + multiplier_total_;
}

// Returns, for each job, 1 minus the number of times that the best path runs
// it.
std::vector<double> TimeIndexedBound::Violations() const {
  std::vector<double> violations(jobs_.size());
  for (int job = 0; job < jobs_.size(); ++job)
    violations[job] = ticks_[job] > 0 ? 1 : 0;
  int job = sets::kNoElement;
  for (size_t end = forward_.size() - 1; end > 0; end -= ticks_[job]) {
    job =
        forward_[end].job == job ? forward_[end].second_job : forward_[end].job;
    --violations[job];
  }
  return violations;
}

bool TimeIndexedBound::EliminateArcs(double cutoff) {
  std::ranges::fill(backward_.span(), TwoBestPaths());
  backward_.span().back() = {0};
  for (size_t end = backward_.size() - 1; end > 0; --end) {
    if (!work_limit_.Spend(kEffortPerTick +
                           kEffortPerEliminationTest *
                               (first_arcs_[end + 1] - first_arcs_[end])))
      return false;
    for (uint32_t index = first_arcs_[end]; index < first_arcs_[end + 1];
         ++index) {
      Arc& arc = arcs_[index];
      const double rest = backward_[end].BestWithout(arc.job) + arc.cost -
                          multipliers_[arc.job];
      if (forward_[arc.start].BestWithout(arc.job) + rest + multiplier_total_ <
          cutoff) {
        backward_[arc.start].Offer(rest, arc.job);
      } else {
        arc.job = sets::kNoElement;
      }
    }
  }
  uint32_t kept = 0;
  for (size_t end = 0; end < backward_.size(); ++end) {
    for (uint32_t index = std::exchange(first_arcs_[end], kept);
         index < first_arcs_[end + 1]; ++index) {
      if (arcs_[index].job != sets::kNoElement) arcs_[kept++] = arcs_[index];
    }
  }
  first_arcs_.span().back() = kept;
  arcs_.Truncate(kept);
  arcs_.Trim();
  return true;
}

}  // namespace punctual::sequencing
