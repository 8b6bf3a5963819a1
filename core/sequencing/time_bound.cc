#include "core/sequencing/time_bound.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

#include "core/base/cap.h"

namespace punctual::sequencing {
namespace {

// The size of the table: jobs times ticks.
PUNCTUAL_DEFINE_CAP(kMaxCells, "sequencing.time_bound_cells", 4'000'000, 80);
PUNCTUAL_DEFINE_CAP(kMaxTicksPerJob, "sequencing.ticks_per_job", 400, 3);
// Subgradient steps between two removals of steps that no good walk takes.
PUNCTUAL_DEFINE_CAP(kMaxWalksWithoutRemoval, "sequencing.walks_without_removal",
                    11, 0);
// In a longer plan, the first prices come from a sample of the later jobs.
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

void TimeBound::Walks::Offer(double value, int its_job) {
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

TimeBound::TimeBound(const Jobs& jobs, std::span<const int> plan,
                     WorkLimit& work_limit)
    : jobs_(jobs),
      work_limit_(work_limit),
      subgradient_(Savings(jobs, plan), kPatience),
      ticks_(jobs.size()),
      prices_(jobs.size()),
      steps_(work_limit),
      firsts_(work_limit),
      ahead_(work_limit),
      behind_(work_limit) {}

std::unique_ptr<TimeBound> TimeBound::Make(const Jobs& jobs,
                                           const sets::Precedence& precedence,
                                           std::span<const int> plan,
                                           WorkLimit& work_limit) {
  const double size = jobs.size();
  const double room =
      static_cast<double>(work_limit.context().memory()->limit()) / 4;
  auto bound = std::make_unique<TimeBound>(jobs, plan, work_limit);
  int64_t divisor = 0;
  for (const double duration : jobs.durations())
    divisor = std::gcd(divisor, static_cast<int64_t>(duration));
  const auto unit = static_cast<double>(std::max<int64_t>(divisor, 1));
  const double units = jobs.total() / unit;
  double ticks = std::min(units, room / sizeof(Step) / size);
  if (kMaxCells.IsExceededBy(ticks * size))
    ticks = static_cast<double>(kMaxCells.value()) / size;
  if (kMaxTicksPerJob.IsExceededBy(ticks / size))
    ticks = static_cast<double>(kMaxTicksPerJob.value()) * size;
  const double tick =
      unit * std::max(1.0, std::ceil(units / std::max(ticks, 1.0)));
  return bound->AddSteps(precedence, tick) ? std::move(bound) : nullptr;
}

bool TimeBound::AddSteps(const sets::Precedence& precedence, double tick) {
  std::vector<double> lengths(jobs_.size());
  for (int job = 0; job < jobs_.size(); ++job) {
    lengths[job] = std::floor(jobs_.duration(job) / tick);
    ticks_[job] = static_cast<int>(lengths[job]);
  }
  const int horizon = std::accumulate(ticks_.begin(), ticks_.end(), 0);
  const double lost = jobs_.total() - horizon * tick;
  const Windows exact(precedence, jobs_.durations());
  const Windows coarse(precedence, lengths);
  if (!firsts_.Resize(horizon + 2, work_limit_) ||
      !ahead_.Resize(horizon + 1, work_limit_) ||
      !behind_.Resize(horizon + 1, work_limit_)) {
    return false;
  }
  for (int end = 0; end <= horizon; ++end) {
    firsts_[end] = static_cast<uint32_t>(steps_.size());
    for (int job = 0; job < jobs_.size(); ++job) {
      if (ticks_[job] == 0 || end < coarse.earliest[job] ||
          end > coarse.latest[job])
        continue;
      const double cost =
          jobs_.LeastCost(job, std::max(end * tick, exact.earliest[job]),
                          std::min(end * tick + lost, exact.latest[job]));
      if (!work_limit_.Spend(jobs_.is_regular() ? 10 : 100) ||
          !steps_.Append({cost, job, end - ticks_[job]}, work_limit_)) {
        return false;
      }
    }
  }
  firsts_[horizon + 1] = static_cast<uint32_t>(steps_.size());
  for (int job = 0; job < jobs_.size(); ++job) {
    prices_[job] = jobs_.LeastCost(job, exact.earliest[job], exact.latest[job]);
  }
  return true;
}

bool TimeBound::Improve(int64_t effort, sets::Incumbent& incumbent) {
  if (subgradient_.has_converged() && incumbent.cutoff() == cutoff_)
    return true;
  const int64_t end = work_limit_.spent() + effort;
  for (int walks = 0;
       !subgradient_.has_converged() && work_limit_.spent() < end;) {
    const std::optional<double> bound = WalkAhead(subgradient_.multipliers());
    if (!bound.has_value()) return false;
    incumbent.RaiseBoundBelowCutoff(*bound);
    if (incumbent.is_settled()) return true;
    const std::vector<double> violations = Violations();
    if (kMaxWalksWithoutRemoval.IsExceededBy(++walks)) {
      walks = 0;
      if (!RemoveSteps(incumbent.cutoff())) return false;
    }
    subgradient_.Step(*bound, violations, incumbent.value());
  }
  cutoff_ = incumbent.cutoff();
  if (!WalkAhead(subgradient_.best()).has_value() || !RemoveSteps(cutoff_))
    return false;
  const std::optional<double> bound = WalkAhead(subgradient_.best());
  if (bound.has_value()) incumbent.RaiseBoundBelowCutoff(*bound);
  return bound.has_value();
}

std::optional<double> TimeBound::WalkAhead(const std::vector<double>& prices) {
  price_total_ = 0;
  double magnitude = 0;
  for (int job = 0; job < jobs_.size(); ++job) {
    if (ticks_[job] > 0) prices_[job] = prices[job];
    price_total_ += prices_[job];
    magnitude += std::abs(prices_[job]);
  }
  round_off_ = (jobs_.size() + 4) * DBL_EPSILON * magnitude;
  price_total_ -= round_off_;
  ahead_[0] = {0};
  for (size_t end = 1; end < ahead_.size(); ++end) {
    const uint32_t last = firsts_[end + 1];
    if (!work_limit_.Spend(5 + 2 * (last - firsts_[end]))) return std::nullopt;
    Walks walks;
    for (uint32_t index = firsts_[end]; index < last; ++index) {
      const Step& step = steps_[index];
      walks.Offer(
          ahead_[step.start].Without(step.job) + step.cost - prices_[step.job],
          step.job);
    }
    ahead_[end] = walks;
  }
  return ahead_.span().back().best + price_total_;
}

// How much less than once the best walk takes each job.
std::vector<double> TimeBound::Violations() const {
  std::vector<double> violations(jobs_.size());
  for (int job = 0; job < jobs_.size(); ++job)
    violations[job] = ticks_[job] > 0 ? 1 : 0;
  int job = sets::kNoElement;
  for (size_t end = ahead_.size() - 1; end > 0; end -= ticks_[job]) {
    job = ahead_[end].job == job ? ahead_[end].second_job : ahead_[end].job;
    --violations[job];
  }
  return violations;
}

bool TimeBound::RemoveSteps(double cutoff) {
  std::ranges::fill(behind_.span(), Walks());
  behind_.span().back() = {0};
  for (size_t end = behind_.size() - 1; end > 0; --end) {
    if (!work_limit_.Spend(5 + 4 * (firsts_[end + 1] - firsts_[end])))
      return false;
    for (uint32_t index = firsts_[end]; index < firsts_[end + 1]; ++index) {
      Step& step = steps_[index];
      const double rest =
          behind_[end].Without(step.job) + step.cost - prices_[step.job];
      if (ahead_[step.start].Without(step.job) + rest + price_total_ < cutoff) {
        behind_[step.start].Offer(rest, step.job);
      } else {
        step.job = sets::kNoElement;
      }
    }
  }
  uint32_t kept = 0;
  for (size_t end = 0; end < behind_.size(); ++end) {
    for (uint32_t index = std::exchange(firsts_[end], kept);
         index < firsts_[end + 1]; ++index) {
      if (steps_[index].job != sets::kNoElement) steps_[kept++] = steps_[index];
    }
  }
  firsts_.span().back() = kept;
  steps_.Truncate(kept);
  steps_.Trim();
  return true;
}

}  // namespace punctual::sequencing
