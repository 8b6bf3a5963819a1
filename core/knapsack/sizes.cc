#include "core/knapsack/sizes.h"

#include <algorithm>
#include <array>

#include "core/distribution/discretiser.h"

namespace punctual::knapsack {

absl::StatusOr<Survey> SurveyLaws(std::span<const Distribution* const> laws,
                                  const Grid& grid, Steps most,
                                  convolution::Strategy strategy,
                                  SolveContext& context) {
  Survey survey;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (int item = 0; item < std::ssize(laws); ++item) {
    const Profile profile = ProfileOf(*laws[item], grid);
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
  Sizes sizes = {{}, {}, Arena(context)};
  Discretiser discretiser(grid, strategy, sizes.arena, context);
  WorkMeter meter(context);
  for (const Distribution* law : laws) {
    context.Report({Progress::Phase::kDiscretising,
                    static_cast<double>(sizes.laws.size()) /
                        static_cast<double>(laws.size())});
    const auto taps = discretiser.UpTo(*law, most);
    const std::optional<double> reciprocal =
        prorate ? MeanReciprocal(*law, grid, meter) : 0;
    if (!taps.has_value() || !reciprocal.has_value()) return std::nullopt;
    sizes.laws.push_back(*taps);
    sizes.mean_reciprocals.push_back(*reciprocal);
  }
  return sizes;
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
        sums[i] += (*worth_)(used_-- * step_) * batch[i] - price;
      }
    }
    sums = sums.subspan(count);
  }
}

}  // namespace punctual::knapsack
