#include "core/knapsack/screen.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>

#include "core/base/cap.h"
#include "core/base/fork_join_pool.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

using convolution::kMaxLanes;
using convolution::kTile;

// An item is eliminated only if it is behind by more than this share of the
// largest term, which is above the round-off of sums over kMaxSteps steps.
constexpr double kMarginShare = 1e-8;

// With so few steps, or so few long items, a screen saves too little. The trial
// spans must fit in the steps.
PUNCTUAL_DEFINE_CAP(kMaxUnscreenedSteps, "knapsack.unscreened_steps",
                    64 * kTile - 1, 16 * kTile);
PUNCTUAL_DEFINE_CAP(kMaxUnscreenedItems, "knapsack.unscreened_items",
                    4 * kMaxLanes - 1, 1);

}  // namespace

bool Screen::IsWorthwhile(const Problem& problem, const Sizes& sizes,
                          Steps steps) {
  if (problem.HasArrivals() ||
      problem.strategy != convolution::Strategy::kFastest ||
      !kMaxUnscreenedSteps.IsExceededBy(steps)) {
    return false;
  }
  const auto long_ones =
      std::ranges::count_if(sizes.distributions, [&](const auto& distribution) {
        return !distribution.filter.is_list() &&
               PrefersFftInBank(distribution.filter.size(), steps,
                                problem.strategy);
      });
  return 2 * long_ones >= std::ssize(sizes.distributions) &&
         kMaxUnscreenedItems.IsExceededBy(long_ones);
}

size_t Screen::Bytes(size_t items) {
  return items * Arena::Footprint(2 * sizeof(double) * kSpans);
}

Screen::Screen(const Problem& problem, const Sizes& sizes,
               std::span<const int> items, std::span<const double> prices,
               Steps steps, SolveContext& context)
    : problem_(problem),
      sizes_(sizes),
      prices_(prices),
      steps_(steps),
      span_((steps + kSpans * kTile - 1) / (kSpans * kTile) * kTile),
      sign_(problem.goal == Goal::kPack ? 1 : -1),
      context_(context),
      arena_(context) {
  assert(std::ranges::is_sorted(items));
  assert(prices.empty() || prices.size() == problem.items.size());
  for (const int item : items) candidates_.push_back({.item = item});
}

bool Screen::Start(std::span<const double> values) {
  const size_t half = values.size() / 2;
  slope_ = sign_ * (values.back() - values[values.size() - 1 - half]) /
           static_cast<double>(half);
  for (Candidate& candidate : candidates_) {
    candidate.gains = arena_.Allocate<double>(2 * kSpans, context_);
    if (candidate.gains == nullptr) return false;
    candidate.masses = candidate.gains + kSpans;
  }
  ForkJoinPool pool(context_, candidates_.size() / kMaxLanes);
  const bool complete = pool.Run([&](int shard) {
    WorkMeter meter(context_);
    for (size_t at = shard; at < candidates_.size(); at += pool.size()) {
      if (!Summarise(candidates_[at], meter)) return false;
    }
    return true;
  });
  for (size_t end = span_; complete && end <= values.size(); end += span_) {
    Certifies(values.first(end));
  }
  return complete;
}

bool Screen::Summarise(Candidate& candidate, WorkMeter& meter) const {
  Gains gains(problem_, sizes_, candidate.item, steps_ - 1);
  Completion completion(sizes_.distributions[candidate.item], 0);
  const double price = prices_.empty() ? 0 : prices_[candidate.item];
  double room = 0;  // E[min(size, j)].
  double fitted = 0;
  for (Steps first = 0, index = 0; first < steps_; first += span_, ++index) {
    double most = -HUGE_VAL;
    std::array<double, kTile> fits = {};
    for (Steps tile = first; tile < std::min(first + span_, steps_);
         tile += kTile) {
      std::array<double, kTile> gain = {};
      gains.AddTo(gain, price);
      completion.Fill(fits);
      for (int row = 0; row < std::min(kTile, steps_ - tile); ++row) {
        most = std::max(most, gain[row] - slope_ * room);
        room += 1 - fits[row];
      }
    }
    candidate.gains[index] = most;
    candidate.masses[index] = fits.back() - fitted;
    fitted = fits.back();
    if (!meter.Spend(kNanosPerStepScreened * span_)) return false;
  }
  return true;
}

std::vector<int> Screen::GrowActiveSet() {
  std::vector<Candidate*> rest;
  size_t doubtful = 0;
  for (Candidate& candidate : candidates_) {
    if (candidate.is_active) continue;
    rest.push_back(&candidate);
    doubtful += candidate.margin == 0 ? 1 : 0;
  }
  std::ranges::stable_sort(rest, {}, &Candidate::margin);
  // The count is rounded up to whole SIMD vectors, which cost no more. Once
  // most of the items are active, the risk of starting again outweighs the
  // saving.
  size_t count =
      (std::max({doubtful, active_count_, size_t{1}}) + kMaxLanes - 1) /
      kMaxLanes * kMaxLanes;
  if (2 * (active_count_ + count) > candidates_.size()) count = rest.size();
  for (Candidate* added : std::span(rest).first(count)) added->is_active = true;
  active_count_ += count;

  std::vector<int> items;
  for (const Candidate& candidate : candidates_) {
    if (candidate.is_active) items.push_back(candidate.item);
  }
  return items;
}

bool Screen::Certifies(std::span<const double> values) {
  const auto end = static_cast<Steps>(values.size());
  const int last = (end - 1) / span_;
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (Steps left = last * span_; left < end; ++left) {
    const double level = sign_ * values[left] - slope_ * left;
    lowest = std::min(lowest, level);
    highest = std::max(highest, level);
    scale_ = std::max(scale_, values[left] + std::abs(slope_) * left);
  }
  highest_.resize(last);
  highest_.push_back(highest);
  // A size in one span leads from the last into one of two. W is 0 below 0.
  std::vector<double> after(last + 1);
  for (int size = 0; size <= last; ++size) {
    after[size] = std::max(highest_[last - size],
                           size < last ? highest_[last - size - 1] : 0);
  }
  bool is_certified = true;
  for (Candidate& candidate : candidates_) {
    if (candidate.is_active) continue;
    const double margin =
        lowest - std::transform_reduce(after.begin(), after.end(),
                                       candidate.masses, candidate.gains[last]);
    candidate.margin = margin > kMarginShare * scale_ ? margin : 0;
    is_certified = is_certified && candidate.margin > 0;
  }
  return is_certified;
}

}  // namespace punctual::knapsack
