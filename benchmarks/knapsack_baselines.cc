#include "benchmarks/knapsack_baselines.h"

#include <algorithm>
#include <cmath>

#include "benchmarks/fftw_transform.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/knapsack_baselines.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "hwy/contrib/dot/dot-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::benchmarks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// One item's convolver. The taps from B to 2B are convolved with each block of
// B values as soon as it is complete, which is just before the first of those
// outputs is needed.
class ItemConvolver {
 public:
  ItemConvolver(const PlainKnapsack::Item& item, int head)
      : item_(item), head_(head) {
    const auto length = static_cast<int>(item.taps.size());
    if (head < length) sums_.resize(length);
    for (int block = head; block < length; block *= 2) {
      FftwTransform& transform = FftwTransform::For(block);
      transform.Forward(
          std::span(item.taps).subspan(block, std::min(block, length - block)));
      levels_.push_back(
          {&transform, {transform.spectrum.begin(), transform.spectrum.end()}});
    }
  }

  // Returns the output for `left`. Call it for each `left` in increasing order.
  HWY_INLINE double At(const double* values, int left) {
    if (left >= head_ && (left & (head_ - 1)) == 0) AddBlocks(values, left);
    const int count = std::min(left, head_ - 1);
    const double* taps = &item_.reversed.back() - count;
    return (left < head_ ? 0 : sums_[left]) +
           hn::Dot::Compute<0>(hn::ScalableTag<double>(), taps,
                               values + left - count, count);
  }

 private:
  struct Level {
    FftwTransform* transform;
    std::vector<double> spectrum;
  };

  void AddBlocks(const double* values, int left) {
    for (int level = 0, block = head_; left % block == 0; ++level, block *= 2) {
      FftwTransform& transform = *levels_[level].transform;
      transform.Forward({values + left - block, values + left});
      double* HWY_RESTRICT bins = transform.spectrum.data();
      const double* HWY_RESTRICT taps = levels_[level].spectrum.data();
      for (int i = 0; i < 2 * block + 2; i += 2) {
        const double real = bins[i] * taps[i] - bins[i + 1] * taps[i + 1];
        bins[i + 1] = bins[i] * taps[i + 1] + bins[i + 1] * taps[i];
        bins[i] = real;
      }
      transform.Backward();
      const double scale = 0.5 / block;
      const int count =
          std::min(2 * block, static_cast<int>(sums_.size()) - left);
      for (int i = 0; i < count; ++i) {
        sums_[left + i] += scale * transform.samples[i];
      }
    }
  }

  const PlainKnapsack::Item& item_;
  const int head_;
  std::vector<Level> levels_;
  std::vector<double> sums_;
};

// Runs the dynamic program. With a head longer than the capacity it uses only
// dot products. A cover is solved by maximising its negated cost.
double RunRecurrence(const PlainKnapsack& problem, int head) {
  std::vector<ItemConvolver> convolvers;
  convolvers.reserve(problem.items.size());
  for (const PlainKnapsack::Item& item : problem.items) {
    convolvers.emplace_back(item, head);
  }
  std::vector<double> fits(problem.items.size());
  std::vector<double> values(problem.max_steps + 1);
  std::vector<int> policy(problem.max_steps + 1, -1);
  for (int left = 1; left <= problem.max_steps; ++left) {
    double best = -HUGE_VAL;
    for (int index = 0; const PlainKnapsack::Item& item : problem.items) {
      const double share = problem.packs ? fits[index] += item.taps[left] : -1;
      const double worth =
          share * item.worth + convolvers[index].At(values.data(), left);
      if (worth > best) {
        best = worth;
        policy[left] = index;
      }
      ++index;
    }
    values[left] = best;
  }
  return policy.back() < 0 ? 0 : std::abs(values.back());
}

}  // namespace punctual::benchmarks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::benchmarks {

HWY_EXPORT(RunRecurrence);

PlainKnapsack::PlainKnapsack(const knapsack::Problem& problem,
                             const knapsack::Sizes& sizes, Steps steps)
    : packs(problem.goal == knapsack::Goal::kPack), max_steps(steps) {
  for (const convolution::DelayedFilter& size : sizes.distributions) {
    std::vector<double> taps(max_steps + 1);
    for (int tap = 0; tap < size.filter.size(); ++tap) {
      taps[size.place(tap)] = size.filter.weights()[tap];
    }
    items.push_back({problem.items[items.size()].worth.constant,
                     taps,
                     {taps.rbegin(), taps.rend()}});
  }
}

double SolveDirectly(const PlainKnapsack& problem) {
  return HWY_DYNAMIC_DISPATCH(RunRecurrence)(problem, problem.max_steps + 1);
}

double SolveByDoublingBlocks(const PlainKnapsack& problem, int head) {
  return HWY_DYNAMIC_DISPATCH(RunRecurrence)(problem, head);
}

}  // namespace punctual::benchmarks
#endif
