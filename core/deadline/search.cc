#include "core/deadline/search.h"

#include <algorithm>
#include <numeric>

#include "core/base/status_macros.h"
#include "core/deadline/time_indexed_bound.h"
#include "core/deadline/work_costs.h"
#include "core/feasible_sets/beam.h"
#include "core/feasible_sets/insertion.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/validate.h"

namespace punctual::deadline {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxSearchedJobs, "deadline.searched_jobs",
                    sets::kMaxElements, 7);
PUNCTUAL_DEFINE_CAP(kEffortOnDensest, "deadline.effort_on_densest",
                    1'000'000'000, 5000);

std::vector<int> ByDensity(const DiscountedJobs& instance) {
  std::vector<int> order(instance.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

class DeadlineGuide final : public sets::Guide, private sets::Expander {
 public:
  DeadlineGuide(const DiscountedJobs& instance, const sets::Precedence& none,
                WorkLimit& work_limit)
      : instance_(instance),
        everything_(none.everything()),
        work_limit_(work_limit),
        insertion_(instance, none, work_limit),
        by_duration_(ByDensity(instance)) {
    std::ranges::stable_sort(by_duration_, {}, [&](int job) {
      return instance.jobs()[job].duration;
    });
  }

  void Start(sets::Incumbent& incumbent) override {
    StartByDensity(instance_, incumbent);
  }
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    insertion_.Run(effort, incumbent);
  }

  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override {
    if (!time_indexed_bound_.has_value())
      time_indexed_bound_.emplace(instance_);
    if (!time_indexed_bound_->RunSubgradient(2 * effort, incumbent,
                                             work_limit_))
      time_indexed_bound_.reset();
  }

  sets::Expander* NextExpander() override {
    return time_indexed_bound_.has_value() ? this : nullptr;
  }

 private:
  sets::PassOptions Begin(double /*cutoff*/) override {
    return {.direction = sets::Direction::kForward,
            .start = {-instance_.instant_value()},
            .expected_depth = instance_.size(),
            .ends_at_any_depth = true};
  }

  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override {
    if (std::ranges::equal(set, everything_)) return beam.Skip(state.value);
    if (!time_indexed_bound_.has_value() ||
        !beam.Spend(kEffortPerStateExpanded +
                    kEffortPerJobScanned * instance_.size()))
      return;
    const auto start = static_cast<int64_t>(state.resource);
    double prices = 0;
    double fluid = state.value;
    int64_t time = start;
    sets::ForEachOutside(set, everything_, [&](int job) {
      prices += time_indexed_bound_->price(job);
      if (time < instance_.horizon()) fluid -= instance_.FluidValue(job, time);
      time += instance_.jobs()[job].duration;
    });
    double max_value = 0;
    for (const int job : by_duration_) {
      const auto& [duration, value] = instance_.jobs()[job];
      const int64_t end = start + duration;
      if (end > instance_.horizon()) break;
      if (value <= max_value || sets::Contains(set, job)) continue;
      max_value = value;
      if (!beam.Spend(instance_.lookup_effort())) return;
      const double cost = state.value - value * instance_.At(end);
      const double bound = cost - (prices - time_indexed_bound_->price(job)) -
                           time_indexed_bound_->PathValueFrom(end);
      // After the last job there is nothing to bound.
      beam.Offer(job, {cost, static_cast<double>(end)},
                 end == time ? cost : std::max(bound, fluid), bound);
    }
    if (max_value == 0)
      beam.Offer(everything_, state, state.value, state.value);
  }

  const DiscountedJobs& instance_;
  sets::SetView everything_;
  WorkLimit& work_limit_;
  sets::Insertion<DiscountedJobs> insertion_;
  std::optional<TimeIndexedBound> time_indexed_bound_;
  // The jobs by increasing duration, and then by decreasing value.
  std::vector<int> by_duration_;
};

}  // namespace

double FluidBound(const DiscountedJobs& instance) {
  double fluid = 0;
  double alone = 0;
  int64_t time = 0;
  for (int job = 0; job < instance.size(); ++job) {
    const auto& [duration, value] = instance.jobs()[job];
    fluid += instance.FluidValue(job, time);
    alone += value * instance.UpperBoundFrom(duration);
    time += duration;
  }
  return std::min(fluid * (1 + 1e-13), alone);
}

void StartByDensity(const DiscountedJobs& instance,
                    sets::Incumbent& incumbent) {
  incumbent.Offer(ByDensity(instance));
  incumbent.RaiseBound(-instance.instant_value() - FluidBound(instance));
}

absl::StatusOr<sets::Solution> Search(const DiscountedJobs& instance,
                                      double epsilon, WorkLimit& work_limit) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MemoryCharge charge,
      sets::ChargeSetUp(sets::Precedence::BytesFor(instance.size(), 0) +
                            DiscountedJobs::BytesFor(instance.size()),
                        work_limit.context()));
  const sets::Precedence none(instance.size(), {});
  DeadlineGuide guide(instance, none, work_limit);
  return sets::Solve(
      {none, instance}, guide,
      {.reconstruction = sets::Reconstruction::kPointers, .epsilon = epsilon},
      work_limit);
}

bool IsTooLargeToSearch(const DiscountedJobs& instance) {
  return kMaxSearchedJobs.IsExceededBy(instance.size());
}

absl::Status SearchDensest(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, SolveContext& context) {
  StartByDensity(instance, incumbent);
  MemoryCharge charge(context.memory());
  SolveContext part(context.SettingsForPart(1));
  WorkLimit work_limit(part, kEffortOnDensest.value());
  if (incumbent.is_settled() ||
      !work_limit.Charge(charge, DiscountedJobs::BytesFor(instance.size()))) {
    return part.error();
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const sets::Solution found,
      Search(instance.Densest(kMaxSearchedJobs.Clamp(instance.size())),
             incumbent.epsilon(), work_limit));
  if (work_limit.is_spent()) kEffortOnDensest.MarkReached();
  std::vector<int> order = ByDensity(instance);
  std::ranges::copy(found.order, order.begin());
  incumbent.Offer(order);
  context.ShouldStop();
  return absl::OkStatus();
}

}  // namespace punctual::deadline
