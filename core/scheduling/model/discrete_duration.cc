#include "core/scheduling/model/discrete_duration.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/discretiser.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

constexpr double kNegligibleTail = 1e-12;

// A visitor for PieceWalker that finds where a distribution's support ends, in
// steps: `all` for all of it, and `nearly_all` without a negligible tail.
struct SupportEnd {
  void AddPoint(double quotient, double /*weight*/) {
    all = std::max(all, quotient);
    nearly_all = std::max(nearly_all, quotient);
  }

  void AddCurve(const CurvePiece& piece, double /*weight*/) {
    all = std::max(all, (piece.shift + RangeOf(piece.curve).high) / step);
    if (meter == nullptr || !meter->Spend(kNanosPerQuantile)) return;
    const double end = InverseSurvival(piece.curve, kNegligibleTail);
    nearly_all = std::max(nearly_all, (piece.shift + end) / step);
  }

  double step;
  WorkMeter* meter;  // If null, only `all` is computed.
  double all = 0;
  double nearly_all = 0;
};

SupportEnd SupportEndOf(const Distribution& duration, const Grid& grid,
                        WorkMeter* meter) {
  SupportEnd support = {grid.step, meter};
  PieceWalker(grid, support).Walk(duration, 1);
  return support;
}

}  // namespace

double MaxDurationInSteps(const Distribution& duration, const Grid& grid) {
  return SupportEndOf(duration, grid, nullptr).all;
}

DiscreteDuration::DiscreteDuration(std::vector<Steps> steps,
                                   std::vector<double> masses)
    : steps_(std::move(steps)),
      masses_(std::move(masses)),
      mass_from_(steps_.size() + 1),
      sum_from_(steps_.size() + 1) {
  assert(!steps_.empty() && steps_.size() == masses_.size());
  assert(std::ranges::is_sorted(steps_) && std::ranges::min(masses_) > 0);
  const double total = std::accumulate(masses_.rbegin(), masses_.rend(), 0.0);
  for (size_t i = steps_.size(); i-- > 0;) {
    masses_[i] /= total;
    mass_from_[i] = mass_from_[i + 1] + masses_[i];
    sum_from_[i] = sum_from_[i + 1] + masses_[i] * steps_[i];
  }
  mass_from_[0] = 1;
  for (size_t i = 0; i < steps_.size(); ++i) {
    variance_ += masses_[i] * (steps_[i] - mean()) * (steps_[i] - mean());
  }
}

absl::StatusOr<DiscreteDuration> DiscreteDuration::Make(
    const Distribution& duration, const Grid& grid, bool keeps_tail,
    MemoryCharge& charge, SolveContext& context) {
  WorkMeter meter(context);
  const SupportEnd support = SupportEndOf(duration, grid, &meter);
  PUNCTUAL_RETURN_IF_ERROR(context.interruption());
  if (!(support.nearly_all < kMaxSteps)) {
    return InvalidField(
        "", absl::StrCat("can be as long as ",
                         FormatNumber(support.nearly_all * grid.step),
                         ", which is not under ", kMaxSteps, " steps of ",
                         FormatNumber(grid.step), "; use a larger grid.step"));
  }
  const double end = keeps_tail ? support.all : support.nearly_all;
  Arena arena(context);
  const auto taps =
      Discretiser(grid, convolution::Strategy::kDirect, arena, context)
          .UpTo(duration, static_cast<Steps>(std::fmin(end + 1, kMaxSteps)));
  if (!taps.has_value()) return context.interruption();
  const std::span<const double> weights = taps->filter.array();
  const size_t count =
      std::ranges::count_if(weights, [](double mass) { return mass > 0; });
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(count * kBytesPerPoint));
  std::vector<Steps> steps;
  std::vector<double> masses;
  steps.reserve(count);
  masses.reserve(count);
  for (int tap = 0; tap < std::ssize(weights); ++tap) {
    if (!meter.Spend(kNanosPerTapCopied)) return context.interruption();
    if (!(weights[tap] > 0)) continue;
    steps.push_back(taps->place(tap));
    masses.push_back(weights[tap]);
  }
  return DiscreteDuration(std::move(steps), std::move(masses));
}

DiscreteDuration DiscreteDuration::Residual(Steps age) const {
  assert(age < max());
  const auto first = static_cast<ptrdiff_t>(FirstAbove(age));
  std::vector<Steps> steps(steps_.begin() + first, steps_.end());
  for (Steps& step : steps) step -= age;
  return {std::move(steps), {masses_.begin() + first, masses_.end()}};
}

Steps DiscreteDuration::Draw(double uniform, Steps age) const {
  assert(uniform >= 0 && uniform < 1);
  assert(age < max());
  const double beyond = age == kUnstarted ? uniform : uniform * Survival(age);
  const auto after = std::lower_bound(mass_from_.begin() + 1, mass_from_.end(),
                                      beyond, std::greater());
  return steps_[after - mass_from_.begin() - 1];
}

}  // namespace punctual::scheduling
