#include "core/knapsack/sizes.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "core/base/fork_join_pool.h"
#include "core/base/time_on_grid.h"
#include "core/distribution/discretiser.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {

absl::StatusOr<ItemProfiles> ProfileItems(
    std::span<const Distribution* const> distributions, const Grid& grid,
    Steps most, convolution::Strategy strategy, SolveContext& context) {
  ItemProfiles item_profiles;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (int item = 0; item < std::ssize(distributions); ++item) {
    const Profile& profile = item_profiles.profiles.emplace_back(
        ProfileOf(*distributions[item], grid));
    const Steps window = most + 1 - profile.least;
    item_profiles.bytes += Discretiser::FilterBytes(profile, window, strategy);
    item_profiles.reaches.push_back(
        Discretiser::MayBeArray(profile, window, strategy)
            ? profile.least + Discretiser::Length(profile, window)
            : 0);
    if (item_profiles.coarse_item == kNoItem &&
        IsCoarse(profile.rounding_error, profile.mean)) {
      item_profiles.coarse_item = item;
    }
    if (!meter.Spend(kNanosPerItemProfile + profile.cells))
      return context.error();
  }
  return item_profiles;
}

std::optional<Sizes> Discretise(
    std::span<const Distribution* const> distributions, const Grid& grid,
    Steps most, bool prorate, convolution::Strategy strategy,
    SolveContext& context) {
  constexpr size_t kMinStepsPerThread = 1 << 16;
  const size_t count = distributions.size();
  ForkJoinPool pool(context,
                    std::min(count, count * most / kMinStepsPerThread));
  Sizes sizes;
  sizes.distributions.resize(count);
  sizes.step_chances.resize(count);
  sizes.mean_reciprocals.resize(count);
  for (int shard = 0; shard < pool.size(); ++shard) {
    sizes.arenas.emplace_back(context);
  }
  std::atomic<size_t> next = 0;
  const bool complete = pool.Run([&](int shard) {
    Discretiser discretiser(grid, strategy, sizes.arenas[shard], context);
    WorkMeter meter(context);
    for (size_t item = next++; item < count; item = next++) {
      if (shard == 0) {
        context.Report(
            {Progress::Phase::kDiscretising,
             static_cast<double>(item) / static_cast<double>(count)});
      }
      const auto taps = discretiser.UpTo(*distributions[item], most);
      const std::optional<double> reciprocal =
          prorate ? MeanReciprocal(*distributions[item], grid, meter) : 0;
      if (!taps.has_value() || !reciprocal.has_value()) return false;
      sizes.distributions[item] = *taps;
      sizes.step_chances[item] =
          StepChanceOf(*distributions[item], grid, *taps);
      sizes.mean_reciprocals[item] = *reciprocal;
    }
    return true;
  });
  return complete ? std::optional(std::move(sizes)) : std::nullopt;
}

void Gains::AddTo(std::span<double> sums, double price) {
  std::array<double, convolution::kTile> batch;
  while (!sums.empty()) {
    const size_t count = std::min(sums.size(), batch.size());
    if (is_cost_) {
      batch.fill(-1);
    } else {
      completion_.Fill(std::span(batch).first(count));
    }
    if (worth_->is_constant()) {
      const double worth = worth_->constant;
      for (size_t i = 0; i < count; ++i) sums[i] += worth * batch[i] - price;
    } else {
      for (size_t i = 0; i < count; ++i) {
        sums[i] +=
            TimeOnGrid{used_--, step_}.ValueOf(*worth_) * batch[i] - price;
      }
    }
    sums = sums.subspan(count);
  }
}

}  // namespace punctual::knapsack
