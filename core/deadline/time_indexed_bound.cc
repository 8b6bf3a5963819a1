#include "core/deadline/time_indexed_bound.h"

#include <algorithm>
#include <numeric>

#include "core/deadline/work_costs.h"

namespace punctual::deadline {
namespace {

// Limits the steps of one longest-path computation, which tries each job in
// each cell.
PUNCTUAL_DEFINE_CAP(kMaxPathSteps, "deadline.longest_path_steps", 30'000'000,
                    20);
PUNCTUAL_DEFINE_CAP(kMaxCellsPerJob, "deadline.time_cells_per_job", 300, 1);

}  // namespace

TimeIndexedBound::TimeIndexedBound(const DiscountedJobs& instance)
    : instance_(instance) {
  const int64_t size = instance.size();
  const int64_t last_tick = instance.horizon() / instance.tick();
  const int64_t cells = size * kMaxCellsPerJob.Clamp(last_tick / size + 1);
  const int64_t most_cells =
      std::max<int64_t>(kMaxPathSteps.Clamp(cells * size) / size, 1);
  cell_ = instance.tick() * (last_tick / most_cells + 1);
  for (int64_t time = 0; time <= instance.horizon(); time += cell_)
    discounts_.push_back(instance.UpperBoundFrom(time));
  best_.resize(discounts_.size());
  first_jobs_.resize(discounts_.size());
  for (int job = 0; const auto& [duration, value] : instance.jobs()) {
    // A job too short to be on any path keeps this price, the most that it can
    // earn.
    prices_.push_back(value * instance.At(duration));
    if (lengths_.emplace_back(duration / cell_) > 0) path_jobs_.push_back(job);
    ++job;
  }
}

// A cell of time is priced at what the fluid schedule would lose without it. A
// job's price is the most that it can earn beyond the price of its cells.
bool TimeIndexedBound::SetInitialPrices(WorkLimit& work_limit) {
  const size_t cells = discounts_.size();
  std::vector<double> densities = {0};
  for (const int job : path_jobs_) {
    densities.resize(
        std::min(densities.size() + lengths_[job], cells),
        instance_.jobs()[job].value / static_cast<double>(lengths_[job]));
  }
  densities.resize(cells);
  std::vector<double> time_prices(cells);
  for (size_t cell = cells - 1; cell > 0; --cell) {
    const bool is_last = cell + 1 == cells;
    time_prices[cell] =
        (is_last ? 0 : time_prices[cell + 1]) +
        densities[cell] *
            (discounts_[cell] - (is_last ? 0 : discounts_[cell + 1]));
  }
  std::partial_sum(time_prices.begin(), time_prices.end(), time_prices.begin());
  for (const int job : path_jobs_) {
    if (!work_limit.Spend(kEffortPerEndPriced * std::ssize(time_prices)))
      return false;
    const double value = instance_.jobs()[job].value;
    prices_[job] = 0;
    for (size_t end = lengths_[job]; end < cells; ++end) {
      prices_[job] =
          std::max(prices_[job], value * discounts_[end] - time_prices[end] +
                                     time_prices[end - lengths_[job]]);
    }
  }
  std::ranges::stable_sort(path_jobs_, {},
                           [&](int job) { return lengths_[job]; });
  subgradient_method_.emplace(prices_, 10);
  return true;
}

bool TimeIndexedBound::RunSubgradient(int64_t effort, Gap& gap,
                                      WorkLimit& work_limit) {
  if (subgradient_method_.has_value() && subgradient_method_->has_converged())
    return true;
  if (!subgradient_method_.has_value() && !SetInitialPrices(work_limit))
    return false;
  const int64_t end = work_limit.spent() + effort;
  bool is_best = false;
  do {
    const std::optional<double> bound =
        SolveLongestPath(subgradient_method_->multipliers(), work_limit);
    if (!bound.has_value()) return false;
    gap.RaiseBound(*bound);
    is_best = *bound > subgradient_method_->best_bound();
    subgradient_method_->Step(*bound, Subgradient(), gap.value());
  } while (!gap.is_settled() && !subgradient_method_->has_converged() &&
           work_limit.spent() < end);
  return is_best ||
         SolveLongestPath(subgradient_method_->best(), work_limit).has_value();
}

std::optional<double> TimeIndexedBound::SolveLongestPath(
    const std::vector<double>& prices, WorkLimit& work_limit) {
  for (const int job : path_jobs_) prices_[job] = std::max(prices[job], 0.0);
  for (size_t cell = best_.size(); cell-- > 0;) {
    if (!work_limit.Spend(kEffortPerPathCell +
                          kEffortPerPathArc * std::ssize(path_jobs_)))
      return std::nullopt;
    double best = 0;
    int first = sets::kNoElement;
    for (const int job : path_jobs_) {
      const size_t end = cell + lengths_[job];
      if (end >= best_.size()) break;
      const double value = instance_.jobs()[job].value * discounts_[end] -
                           prices_[job] + best_[end];
      if (value > best) best = value, first = job;
    }
    best_[cell] = best;
    first_jobs_[cell] = first;
  }
  return -(instance_.instant_value() + best_[0] +
           std::reduce(prices_.begin(), prices_.end()));
}

// Returns how often the longest path runs each job, minus 1. The entry of a job
// with price 0 is projected to be nonnegative.
std::vector<double> TimeIndexedBound::Subgradient() const {
  std::vector<double> subgradient(prices_.size());
  for (const int job : path_jobs_) subgradient[job] = -1;
  for (size_t cell = 0; first_jobs_[cell] != sets::kNoElement;
       cell += lengths_[first_jobs_[cell]])
    ++subgradient[first_jobs_[cell]];
  for (const int job : path_jobs_) {
    if (prices_[job] == 0) subgradient[job] = std::max(subgradient[job], 0.0);
  }
  return subgradient;
}

}  // namespace punctual::deadline
