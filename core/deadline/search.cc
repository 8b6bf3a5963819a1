#include "core/deadline/search.h"

#include <algorithm>
#include <numeric>

#include "core/base/status_macros.h"
#include "core/deadline/walks.h"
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

std::vector<int> ByDensity(const Earnings& earnings) {
  std::vector<int> order(earnings.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

class DeadlineGuide final : public sets::Guide, private sets::Expander {
 public:
  DeadlineGuide(const Earnings& earnings, const sets::Precedence& none,
                WorkLimit& work_limit)
      : earnings_(earnings),
        everything_(none.everything()),
        work_limit_(work_limit),
        insertion_(earnings, none, work_limit),
        by_duration_(ByDensity(earnings)) {
    std::ranges::stable_sort(by_duration_, {}, [&](int job) {
      return earnings.jobs()[job].duration;
    });
  }

  void Start(sets::Incumbent& incumbent) override {
    StartByDensity(earnings_, incumbent);
  }
  void ImprovePlan(int64_t effort, sets::Incumbent& incumbent) override {
    insertion_.Run(effort, incumbent);
  }

  void ImproveBound(int64_t effort, sets::Incumbent& incumbent) override {
    if (!walks_.has_value()) walks_.emplace(earnings_);
    if (!walks_->Improve(2 * effort, incumbent, work_limit_)) walks_.reset();
  }

  sets::Expander* NextExpander() override {
    return walks_.has_value() ? this : nullptr;
  }

 private:
  sets::PassOptions Begin(double /*cutoff*/) override {
    return {.direction = sets::Direction::kForward,
            .start = {-earnings_.certain()},
            .expected_depth = earnings_.size(),
            .ends_at_any_depth = true};
  }

  void Expand(const sets::State& state, sets::SetView set,
              sets::Beam& beam) override {
    if (std::ranges::equal(set, everything_)) return beam.Skip(state.value);
    if (!walks_.has_value() || !beam.Spend(30 + 8 * earnings_.size())) return;
    const auto start = static_cast<int64_t>(state.resource);
    double prices = 0;
    double fluid = state.value;
    int64_t time = start;
    sets::ForEachOutside(set, everything_, [&](int job) {
      prices += walks_->price(job);
      if (time < earnings_.horizon()) fluid -= earnings_.FluidValue(job, time);
      time += earnings_.jobs()[job].duration;
    });
    double dearest = 0;
    for (const int job : by_duration_) {
      const auto& [duration, value] = earnings_.jobs()[job];
      const int64_t end = start + duration;
      if (end > earnings_.horizon()) break;
      if (value <= dearest || sets::Contains(set, job)) continue;
      dearest = value;
      if (!beam.Spend(earnings_.effort_of_look())) return;
      const double cost = state.value - value * earnings_.At(end);
      const double bound =
          cost - (prices - walks_->price(job)) - walks_->From(end);
      // After the last job there is nothing to bound.
      beam.Offer(job, {cost, static_cast<double>(end)},
                 end == time ? cost : std::max(bound, fluid), bound);
    }
    if (dearest == 0) beam.Offer(everything_, state, state.value, state.value);
  }

  const Earnings& earnings_;
  sets::SetView everything_;
  WorkLimit& work_limit_;
  sets::Insertion<Earnings> insertion_;
  std::optional<Walks> walks_;
  std::vector<int> by_duration_;  // And then by falling value.
};

}  // namespace

double FluidBound(const Earnings& earnings) {
  double fluid = 0;
  double alone = 0;
  int64_t time = 0;
  for (int job = 0; job < earnings.size(); ++job) {
    const auto& [duration, value] = earnings.jobs()[job];
    fluid += earnings.FluidValue(job, time);
    alone += value * earnings.Ceiling(duration);
    time += duration;
  }
  return std::min(fluid * (1 + 1e-13), alone);
}

void StartByDensity(const Earnings& earnings, sets::Incumbent& incumbent) {
  incumbent.Offer(ByDensity(earnings));
  incumbent.RaiseBound(-earnings.certain() - FluidBound(earnings));
}

absl::StatusOr<sets::Solution> Search(const Earnings& earnings, double epsilon,
                                      WorkLimit& work_limit) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      const MemoryCharge charge,
      sets::ChargeSetUp(sets::Precedence::BytesFor(earnings.size(), 0) +
                            Earnings::BytesFor(earnings.size()),
                        work_limit.context()));
  const sets::Precedence none(earnings.size(), {});
  DeadlineGuide guide(earnings, none, work_limit);
  return sets::Solve(
      {none, earnings}, guide,
      {.reconstruction = sets::Reconstruction::kPointers, .epsilon = epsilon},
      work_limit);
}

bool IsTooLargeToSearch(const Earnings& earnings) {
  return kMaxSearchedJobs.IsExceededBy(earnings.size());
}

absl::Status SearchDensest(const Earnings& earnings, sets::Incumbent& incumbent,
                           SolveContext& context) {
  StartByDensity(earnings, incumbent);
  MemoryCharge charge(context.memory());
  SolveContext part(context.SettingsForPart(1));
  WorkLimit work_limit(part, kEffortOnDensest.value());
  if (incumbent.is_settled() ||
      !work_limit.Charge(charge, Earnings::BytesFor(earnings.size()))) {
    return part.error();
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const sets::Solution found,
      Search(earnings.Densest(kMaxSearchedJobs.Clamp(earnings.size())),
             incumbent.epsilon(), work_limit));
  if (work_limit.is_spent()) kEffortOnDensest.MarkReached();
  std::vector<int> order = ByDensity(earnings);
  std::ranges::copy(found.order, order.begin());
  incumbent.Offer(order);
  context.ShouldStop();
  return absl::OkStatus();
}

}  // namespace punctual::deadline
