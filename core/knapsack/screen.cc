#include "core/knapsack/screen.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/base/cap.h"
#include "core/base/fork_join_pool.h"

namespace punctual::knapsack {
namespace {

using convolution::kMaxLanes;
using convolution::kTile;

// A loser is behind by more than this share of the largest term, which is above
// the round-off of sums over kMaxSteps steps.
constexpr double kClearShare = 1e-8;

// With so few steps, or so few long items, a screen saves too little. The trial
// spans must fit in the steps.
PUNCTUAL_DEFINE_CAP(kMaxUnscreenedSteps, "knapsack.unscreened_steps",
                    64 * kTile - 1, 16 * kTile);
PUNCTUAL_DEFINE_CAP(kMaxUnscreenedItems, "knapsack.unscreened_items",
                    4 * kMaxLanes - 1, 1);

}  // namespace

bool Screen::Pays(const Problem& problem, const Sizes& sizes, Steps steps) {
  if (problem.HasArrivals() ||
      problem.strategy != convolution::Strategy::kFastest ||
      !kMaxUnscreenedSteps.IsExceededBy(steps)) {
    return false;
  }
  const auto long_ones =
      std::ranges::count_if(sizes.laws, [&](const auto& law) {
        return !law.filter.is_list() &&
               PrefersFftInBank(law.filter.size(), steps, problem.strategy);
      });
  return 2 * long_ones >= std::ssize(sizes.laws) &&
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
  const bool complete = pool.Run([&](int part) {
    WorkMeter meter(context_);
    for (size_t at = part; at < candidates_.size(); at += pool.size()) {
      if (!Summarise(candidates_[at], meter)) return false;
    }
    return true;
  });
  for (size_t end = span_; complete && end <= values.size(); end += span_) {
    Clears(values.first(end));
  }
  return complete;
}

bool Screen::Summarise(Candidate& candidate, WorkMeter& meter) const {
  Gains gains(problem_, sizes_, candidate.item, steps_ - 1);
  Completion completion(sizes_.laws[candidate.item], 0);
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
    if (!meter.Spend(3 * int64_t{span_})) return false;
  }
  return true;
}

std::vector<int> Screen::Widen() {
  std::vector<Candidate*> rest;
  size_t doubtful = 0;
  for (Candidate& candidate : candidates_) {
    if (candidate.listed) continue;
    rest.push_back(&candidate);
    doubtful += candidate.deficit == 0 ? 1 : 0;
  }
  std::ranges::stable_sort(rest, {}, &Candidate::deficit);
  // Whole vectors cost no more. With most of the items, the risk of starting
  // again outweighs the saving.
  size_t count = (std::max({doubtful, listed_, size_t{1}}) + kMaxLanes - 1) /
                 kMaxLanes * kMaxLanes;
  if (2 * (listed_ + count) > candidates_.size()) count = rest.size();
  for (Candidate* added : std::span(rest).first(count)) added->listed = true;
  listed_ += count;

  std::vector<int> items;
  for (const Candidate& candidate : candidates_) {
    if (candidate.listed) items.push_back(candidate.item);
  }
  return items;
}

bool Screen::Clears(std::span<const double> values) {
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
  bool clear = true;
  for (Candidate& candidate : candidates_) {
    if (candidate.listed) continue;
    const double deficit =
        lowest - std::transform_reduce(after.begin(), after.end(),
                                       candidate.masses, candidate.gains[last]);
    candidate.deficit = deficit > kClearShare * scale_ ? deficit : 0;
    clear = clear && candidate.deficit > 0;
  }
  return clear;
}

}  // namespace punctual::knapsack
