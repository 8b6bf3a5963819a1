#include "core/knapsack/sizes.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "core/base/fork_join_pool.h"
#include "core/base/time_on_grid.h"
#include "core/distribution/discretiser.h"

namespace punctual::knapsack {

absl::StatusOr<Survey> SurveyLaws(std::span<const Distribution* const> laws,
                                  const Grid& grid, Steps most,
                                  convolution::Strategy strategy,
                                  SolveContext& context) {
  Survey survey;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (int item = 0; item < std::ssize(laws); ++item) {
    const Profile& profile =
        survey.profiles.emplace_back(ProfileOf(*laws[item], grid));
    const Steps window = most + 1 - profile.least;
    survey.bytes += Discretiser::FilterBytes(profile, window, strategy);
    survey.reaches.push_back(Discretiser::MayBeArray(profile, window, strategy)
                                 ? profile.least +
                                       Discretiser::Length(profile, window)
                                 : 0);
    if (survey.coarse_item == kNoItem &&
        IsCoarse(profile.rounding_error, profile.mean)) {
      survey.coarse_item = item;
    }
    if (!meter.Spend(100 + profile.cells)) return context.error();
  }
  return survey;
}

std::optional<Sizes> Discretise(std::span<const Distribution* const> laws,
                                const Grid& grid, Steps most, bool prorate,
                                convolution::Strategy strategy,
                                SolveContext& context) {
  constexpr size_t kMinStepsPerThread = 1 << 16;
  const size_t count = laws.size();
  ForkJoinPool pool(context,
                    std::min(count, count * most / kMinStepsPerThread));
  Sizes sizes;
  sizes.laws.resize(count);
  sizes.step_chances.resize(count);
  sizes.mean_reciprocals.resize(count);
  for (int part = 0; part < pool.size(); ++part) {
    sizes.arenas.emplace_back(context);
  }
  std::atomic<size_t> next = 0;
  const bool complete = pool.Run([&](int part) {
    Discretiser discretiser(grid, strategy, sizes.arenas[part], context);
    WorkMeter meter(context);
    for (size_t item = next++; item < count; item = next++) {
      if (part == 0) {
        context.Report(
            {Progress::Phase::kDiscretising,
             static_cast<double>(item) / static_cast<double>(count)});
      }
      const auto taps = discretiser.UpTo(*laws[item], most);
      const std::optional<double> reciprocal =
          prorate ? MeanReciprocal(*laws[item], grid, meter) : 0;
      if (!taps.has_value() || !reciprocal.has_value()) return false;
      sizes.laws[item] = *taps;
      sizes.step_chances[item] = StepChanceOf(*laws[item], grid, *taps);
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
