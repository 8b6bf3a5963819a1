#include "core/distribution/discretiser.h"

#include <algorithm>
#include <array>

#include "core/base/cap.h"
#include "core/distribution/work_costs.h"

namespace punctual {
namespace {

using convolution::Filter;

// Sorting more points than this would delay a cancellation.
PUNCTUAL_DEFINE_CAP(kMaxScatteredPoints, "distribution.scattered_points",
                    1 << 16, 2);

int MostTaps(const Profile& profile, Steps length) {
  return static_cast<int>(std::min<int64_t>(profile.cells, length));
}

}  // namespace

Discretiser::Discretiser(const Grid& grid, convolution::Strategy strategy,
                         Arena& arena, SolveContext& context)
    : grid_(grid),
      strategy_(strategy),
      arena_(&arena),
      context_(&context),
      meter_(context),
      scratch_charge_(context.memory()) {}

Steps Discretiser::Length(const Profile& profile, Steps window) {
  return std::clamp(window, 0, profile.most - profile.least + 1);
}

bool Discretiser::MayBeArray(const Profile& profile, Steps window,
                             convolution::Strategy strategy) {
  const Steps length = Length(profile, window);
  return !convolution::PrefersTapList(MostTaps(profile, length), length, window,
                                      strategy);
}

size_t Discretiser::FilterBytes(const Profile& profile, Steps window,
                                convolution::Strategy strategy) {
  const Steps length = Length(profile, window);
  return MayBeArray(profile, window, strategy)
             ? Filter::ArrayBytes(length)
             : Filter::ListBytes(MostTaps(profile, length));
}

std::optional<Filter> Discretiser::Discretise(const Distribution& distribution,
                                              const Profile& profile,
                                              Steps window) {
  if (window <= 0) return Filter();
  first_ = profile.least;
  length_ = Length(profile, window);
  scattered_ = !profile.has_curves && length_ > 16 * profile.cells &&
               !kMaxScatteredPoints.IsExceededBy(profile.cells);
  points_.clear();
  masses_.clear();
  if (!scattered_) {
    if (const size_t room = masses_.capacity(); std::cmp_less(room, length_)) {
      if (!context_->Charge(scratch_charge_,
                            sizeof(double) * (length_ - room))) {
        return std::nullopt;
      }
      masses_.reserve(length_);
    }
    masses_.resize(length_);
  }

  // Samples are counted in whole numbers, since adding 1/n to itself drifts.
  const auto* samples = std::get_if<Samples>(&distribution.law);
  const double total =
      samples == nullptr ? 1 : static_cast<double>(samples->values.size());
  PieceWalker(grid_, *this).Walk(distribution, total);
  if (interrupted_ || !meter_.Spend(kNanosPerGridCell * profile.cells))
    return std::nullopt;

  if (scattered_) return MergePoints(total, window);
  if (total != 1) {
    for (double& mass : masses_) mass /= total;
  }
  return Filter::FromArray(masses_, window, strategy_, *arena_, *context_);
}

std::optional<convolution::DelayedFilter> Discretiser::UpTo(
    const Distribution& distribution, Steps most) {
  const Profile profile = ProfileOf(distribution, grid_);
  const std::optional<Filter> filter =
      Discretise(distribution, profile, most + 1 - profile.least);
  if (!filter.has_value()) return std::nullopt;
  return convolution::DelayedFilter{profile.least, *filter};
}

void Discretiser::AddPoint(double quotient, double weight) {
  const Steps offset = RoundSteps(quotient, grid_.rounding) - first_;
  if (offset >= length_) return;
  if (scattered_) {
    points_.emplace_back(offset, weight);
  } else {
    masses_[offset] += weight;
  }
}

void Discretiser::AddWholeSteps(Steps first, std::span<const double> weights,
                                double scale) {
  const Steps skipped = first_ - first;
  const Steps end =
      std::min(static_cast<Steps>(weights.size()), skipped + length_);
  for (Steps at = std::max(skipped, 0); at < end; ++at) {
    if (!scattered_) {
      masses_[at - skipped] += weights[at] * scale;
    } else if (weights[at] > 0) {
      points_.emplace_back(at - skipped, weights[at] * scale);
    }
  }
}

void Discretiser::AddCurve(const CurvePiece& piece, double weight) {
  constexpr int kBatch = 512;
  // survival[i] is the mass from the batch's cell i on.
  std::array<double, kBatch + 1> survival;
  survival[0] = 1;
  const Steps end = std::min(piece.last + 1, first_ + length_);
  for (Steps cell = piece.first; cell < end && !interrupted_; cell += kBatch) {
    const int count = std::min(kBatch, end - cell);
    const double first_end = cell + CellEnd(grid_.rounding);
    for (int i = 0; i < count; ++i) {
      survival[i + 1] = (first_end + i) * grid_.step - piece.shift;
    }
    ReplaceBySurvival(piece.curve, std::span(survival).subspan(1, count));
    if (cell + count > piece.last) survival[count] = 0;

    double* masses = &masses_[cell - first_];
    for (int i = 0; i < count; ++i) {
      masses[i] += weight * std::max(survival[i] - survival[i + 1], 0.0);
    }
    survival[0] = survival[count];
    interrupted_ = !meter_.Spend(kNanosPerCurveCell * count);
  }
}

std::optional<Filter> Discretiser::MergePoints(double total, Steps window) {
  std::ranges::sort(points_);
  std::vector<Steps> offsets;
  std::vector<double> weights;
  for (const auto& [offset, weight] : points_) {
    if (offsets.empty() || offsets.back() != offset) {
      offsets.push_back(offset);
      weights.push_back(0);
    }
    weights.back() += weight;
  }
  for (double& weight : weights) weight /= total;
  return Filter::FromList(offsets, weights, window, strategy_, *arena_,
                          *context_);
}

}  // namespace punctual
