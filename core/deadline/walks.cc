#include "core/deadline/walks.h"

#include <algorithm>
#include <numeric>

namespace punctual::deadline {
namespace {

// Of one walk, which tries each job in each cell.
PUNCTUAL_DEFINE_CAP(kMaxWalkSteps, "deadline.walk_steps", 30'000'000, 20);
PUNCTUAL_DEFINE_CAP(kMaxCellsPerJob, "deadline.walk_cells_per_job", 300, 1);

}  // namespace

Walks::Walks(const Earnings& earnings) : earnings_(earnings) {
  const int64_t size = earnings.size();
  const int64_t last_tick = earnings.horizon() / earnings.tick();
  const int64_t cells = size * kMaxCellsPerJob.Clamp(last_tick / size + 1);
  const int64_t most_cells =
      std::max<int64_t>(kMaxWalkSteps.Clamp(cells * size) / size, 1);
  cell_ = earnings.tick() * (last_tick / most_cells + 1);
  for (int64_t time = 0; time <= earnings.horizon(); time += cell_)
    discounts_.push_back(earnings.Ceiling(time));
  best_.resize(discounts_.size());
  firsts_.resize(discounts_.size());
  for (int job = 0; const auto& [duration, value] : earnings.jobs()) {
    // That of a job that is in no walk is the most that it earns.
    prices_.push_back(value * earnings.At(duration));
    if (lengths_.emplace_back(duration / cell_) > 0) walkers_.push_back(job);
    ++job;
  }
}

// A cell of time is worth what the fluid schedule would lose without it. A
// job's price is the most that it can earn beyond that.
bool Walks::SetFirstPrices(WorkLimit& work_limit) {
  const size_t cells = discounts_.size();
  std::vector<double> densities = {0};
  for (const int job : walkers_) {
    densities.resize(
        std::min(densities.size() + lengths_[job], cells),
        earnings_.jobs()[job].value / static_cast<double>(lengths_[job]));
  }
  densities.resize(cells);
  std::vector<double> worths(cells);
  for (size_t cell = cells - 1; cell > 0; --cell) {
    const bool is_last = cell + 1 == cells;
    worths[cell] = (is_last ? 0 : worths[cell + 1]) +
                   densities[cell] * (discounts_[cell] -
                                      (is_last ? 0 : discounts_[cell + 1]));
  }
  std::partial_sum(worths.begin(), worths.end(), worths.begin());
  for (const int job : walkers_) {
    if (!work_limit.Spend(2 * std::ssize(worths))) return false;
    const double value = earnings_.jobs()[job].value;
    prices_[job] = 0;
    for (size_t end = lengths_[job]; end < cells; ++end) {
      prices_[job] =
          std::max(prices_[job], value * discounts_[end] - worths[end] +
                                     worths[end - lengths_[job]]);
    }
  }
  std::ranges::stable_sort(walkers_, {},
                           [&](int job) { return lengths_[job]; });
  ascent_.emplace(prices_, 10);
  return true;
}

bool Walks::Improve(int64_t effort, Gap& gap, WorkLimit& work_limit) {
  if (ascent_.has_value() && ascent_->has_converged()) return true;
  if (!ascent_.has_value() && !SetFirstPrices(work_limit)) return false;
  const int64_t end = work_limit.spent() + effort;
  bool is_best = false;
  do {
    const std::optional<double> bound =
        Walk(ascent_->multipliers(), work_limit);
    if (!bound.has_value()) return false;
    gap.RaiseBound(*bound);
    is_best = *bound > ascent_->best_bound();
    ascent_->Step(*bound, Excesses(), gap.value());
  } while (!gap.is_settled() && !ascent_->has_converged() &&
           work_limit.spent() < end);
  return is_best || Walk(ascent_->best(), work_limit).has_value();
}

std::optional<double> Walks::Walk(const std::vector<double>& prices,
                                  WorkLimit& work_limit) {
  for (const int job : walkers_) prices_[job] = std::max(prices[job], 0.0);
  for (size_t cell = best_.size(); cell-- > 0;) {
    if (!work_limit.Spend(5 + 2 * std::ssize(walkers_))) return std::nullopt;
    double best = 0;
    int first = sets::kNoElement;
    for (const int job : walkers_) {
      const size_t end = cell + lengths_[job];
      if (end >= best_.size()) break;
      const double value = earnings_.jobs()[job].value * discounts_[end] -
                           prices_[job] + best_[end];
      if (value > best) best = value, first = job;
    }
    best_[cell] = best;
    firsts_[cell] = first;
  }
  return -(earnings_.certain() + best_[0] +
           std::reduce(prices_.begin(), prices_.end()));
}

// How much more than once the best walk takes each job. One that is free may be
// left out.
std::vector<double> Walks::Excesses() const {
  std::vector<double> excesses(prices_.size());
  for (const int job : walkers_) excesses[job] = -1;
  for (size_t cell = 0; firsts_[cell] != sets::kNoElement;
       cell += lengths_[firsts_[cell]])
    ++excesses[firsts_[cell]];
  for (const int job : walkers_) {
    if (prices_[job] == 0) excesses[job] = std::max(excesses[job], 0.0);
  }
  return excesses;
}

}  // namespace punctual::deadline
