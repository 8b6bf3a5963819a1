// The solver adds durations exactly, as the decimals that the user wrote. Here
// they are added in floating point, so a completion time may be known only
// to within an error, and each cost is an interval.

#include "core/sequencing/check.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "core/base/plan_check.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/validate.h"

namespace punctual::sequencing {
namespace {

// The relative error of numbers that were parsed, summed and converted between
// units.
constexpr double kReadingError = 8 * DBL_EPSILON;

struct Interval {
  double least = 0;
  double most = 0;
};

// The jobs of the problem, with the changes of one variant.
class ChangedJobs {
 public:
  ChangedJobs(const Problem& problem, const Variant& variant)
      : jobs_(problem.jobs), changes_(problem.jobs.size()) {
    for (const auto& [job, fields] : variant.changes) changes_[job] = &fields;
  }

  template <typename T>
  const std::optional<T>& Get(int job, std::optional<T> Job::* field) const {
    const Job* change = changes_[job];
    return change != nullptr && (change->*field).has_value()
               ? change->*field
               : jobs_[job].*field;
  }

 private:
  const std::vector<Job>& jobs_;
  std::vector<const Job*> changes_;
};

// A sum of durations or costs, and how far the solver's may be from it.
class RunningTotal {
 public:
  // The solver may have dropped up to `dropped` from each term.
  explicit RunningTotal(double dropped) : dropped_(dropped) {}

  void Add(double term) {
    sum_ += term;
    magnitude_ += std::abs(term);
    is_whole_ &= term == std::floor(term);
    is_in_millionths_ &= term == NearestMillionth(term);
    all_dropped_ += dropped_;
  }

  double sum() const {
    const auto sum = static_cast<double>(sum_);
    return is_short_decimal() ? NearestMillionth(sum) : sum;
  }
  double error() const {
    const bool is_exact =
        (is_whole_ && magnitude_ < 1e15) || is_short_decimal();
    return all_dropped_ + (is_exact ? 0 : kReadingError * magnitude_);
  }

 private:
  static double NearestMillionth(double amount) {
    return std::round(amount * 1e6) / 1e6;
  }

  // Whether rounding recovers the exact sum of the decimals, which tells if a
  // job that ends near its due date is late.
  bool is_short_decimal() const {
    return is_in_millionths_ && magnitude_ < 1e8;
  }

  double dropped_;
  long double sum_ = 0;
  double magnitude_ = 0;
  double all_dropped_ = 0;
  bool is_whole_ = true;
  bool is_in_millionths_ = true;
};

// The total before the first unfinished job starts: the time, or for
// `Job::cost` the cost so far. `is_rounded` allows for the solver having
// dropped digits beyond the 14th of the sum over all jobs.
RunningTotal TotalAtStart(const Problem& problem, const ChangedJobs& jobs,
                          std::optional<double> Job::* field, bool is_rounded) {
  const bool is_time = field == &Job::duration;
  double all = is_time ? 2 * problem.state.time : 0;
  for (int job = 0; job < std::ssize(problem.jobs); ++job)
    all += std::abs(jobs.Get(job, field).value_or(0));
  RunningTotal total(is_rounded ? 1e-14 * all + 1e-280 : 0);
  if (is_time) {
    total.Add(problem.state.time);
    for (const auto [job, age] : problem.state.running) total.Add(-age);
  } else {
    for (const int job : problem.state.done)
      total.Add(jobs.Get(job, field).value_or(0));
  }
  return total;
}

Interval RangeOfCurve(const TimeFunction& curve, double time, double error) {
  const double at_time = curve(time);
  if (error == 0 || curve.is_constant()) return {at_time, at_time};
  const auto [least, most] =
      std::minmax({curve(time - error), at_time, curve(time + error)});
  Interval range = {least, most};
  const auto first =
      std::ranges::lower_bound(curve.times, time - error) - curve.times.begin();
  auto next = first;
  for (; next < std::ssize(curve.times) && curve.times[next] <= time + error;
       ++next) {
    range = {std::min(range.least, curve.values[next]),
             std::max(range.most, curve.values[next])};
  }
  // Interpolation is as precise as the points on either side.
  const double noise =
      kReadingError *
      (std::abs(curve.values[std::max<ptrdiff_t>(first - 1, 0)]) +
       std::abs(curve.values[std::min(next, std::ssize(curve.values) - 1)]));
  return {range.least - noise, range.most + noise};
}

Interval CostOnEnding(const ChangedJobs& jobs, Objective objective, int job,
                      const RunningTotal& total) {
  const double end = total.sum();
  const double weight = jobs.Get(job, &Job::weight).value_or(1);
  const auto beyond = [&](double due) -> Interval {
    const double error =
        total.error() + kReadingError * (std::abs(end) + std::abs(due));
    return {end - due - error, end - due + error};
  };
  const auto tardiness = [&](double due) -> Interval {
    const auto [least, most] = beyond(due);
    return {weight * std::max(least, 0.0), weight * std::max(most, 0.0)};
  };
  const double due = jobs.Get(job, &Job::due).value_or(0);
  switch (objective) {
    case Objective::kWeightedCompletion:
      return tardiness(0);
    case Objective::kWeightedTardiness:
      return tardiness(due);
    case Objective::kWeightedLateJobs:
      return {end - total.error() > due ? weight : 0,
              end + total.error() > due ? weight : 0};
    case Objective::kMaxLateness:
      return beyond(due);
    case Objective::kMaxCumulativeCost:
      return beyond(0);
    case Objective::kTotalCost:
    case Objective::kMaxCost:
      break;
  }
  const std::optional<TimeFunction>& curve = jobs.Get(job, &Job::cost_by_time);
  return curve.has_value() ? RangeOfCurve(*curve, end, total.error())
                           : Interval();
}

Interval CostOfOrder(const Problem& problem, const Variant& variant,
                     const sets::Solution& plan) {
  if (plan.order.empty()) return {};
  const Objective objective = variant.objective;
  const bool is_maximum = objective == Objective::kMaxLateness ||
                          objective == Objective::kMaxCost ||
                          objective == Objective::kMaxCumulativeCost;
  const auto field =
      objective == Objective::kMaxCumulativeCost ? &Job::cost : &Job::duration;
  const ChangedJobs jobs(problem, variant);
  RunningTotal total = TotalAtStart(problem, jobs, field, plan.rounded);
  // The relative round-off in a sum of that many terms, which may cancel.
  const double noise = static_cast<double>(plan.order.size()) * DBL_EPSILON;
  Interval cost = is_maximum ? Interval{-HUGE_VAL, -HUGE_VAL} : Interval();
  for (const int job : plan.order) {
    total.Add(jobs.Get(job, field).value_or(0));
    const auto [least, most] = CostOnEnding(jobs, objective, job, total);
    if (is_maximum) {
      cost = {std::max(cost.least, least), std::max(cost.most, most)};
    } else {
      cost.least += least - noise * std::abs(least);
      cost.most += most + noise * std::abs(most);
    }
  }
  return cost;
}

absl::Status CheckVariantSolution(const Problem& problem,
                                  const Variant& variant,
                                  const sets::Solution& plan) {
  std::vector<int> whole = plan.order;
  whole.insert(whole.begin(), problem.state.done.begin(),
               problem.state.done.end());
  const int size = static_cast<int>(problem.jobs.size());
  if (!CheckEachOnce("plan", {}, size, whole).ok())
    return FaultyPlan("does not have each unfinished job once");
  // The jobs that are done are listed in any order, and share place 0.
  std::vector<int> places(size);
  for (int place = 0; const int job : plan.order) places[job] = ++place;
  if (!sets::CheckPlaces(problem, places).ok())
    return FaultyPlan("breaks a precedence");
  for (const auto [job, age] : problem.state.running) {
    if (places[job] != 1) return FaultyPlan("interrupts the running job");
  }
  // A smaller cost may underflow in the product of the units of weight and
  // time.
  constexpr double kNegligible = 1e-130;
  const auto [least, most] = CostOfOrder(problem, variant, plan);
  const double nearest =
      std::max(least, std::min(plan.value.value_or(least), most));
  return CheckOutcome(plan, nearest, Sense::kMinimise, kNegligible);
}

absl::Status CheckCompletionTimes(const Problem& problem,
                                  const Solution& solution) {
  if (solution.completion_times.empty()) return absl::OkStatus();
  if (solution.completion_times.size() != solution.order.size())
    return FaultyPlan("does not have a completion time for each job");
  // The times may be rounded even if the objective does not read them.
  RunningTotal clock = TotalAtStart(problem, ChangedJobs(problem, {}),
                                    &Job::duration, /*is_rounded=*/true);
  for (size_t at = 0; at < solution.order.size(); ++at) {
    clock.Add(problem.jobs[solution.order[at]].duration.value_or(0));
    if (!(std::abs(solution.completion_times[at] - clock.sum()) <=
          clock.error()))
      return FaultyPlan("has a wrong completion time");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSolution(const Problem& problem, const Solution& solution) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckVariantSolution(problem, {problem.objective}, solution));
  if (solution.variants.size() != problem.variants.size())
    return FaultyPlan("does not answer each variant");
  for (size_t i = 0; i < problem.variants.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(CheckVariantSolution(problem, problem.variants[i],
                                                  solution.variants[i]));
  }
  return CheckCompletionTimes(problem, solution);
}

}  // namespace punctual::sequencing
