#include "core/convolution/cost_model.h"

#include <algorithm>

#include "core/convolution/kernels.h"

namespace punctual::convolution {
namespace {

// Nanoseconds per output, on an AVX-512 core whose caches the data outgrows.
constexpr double kListedTap = 0.1;
constexpr double kTapInTile = 0.06;
constexpr double kTapInBlock = 0.04;
constexpr double kOverhead = 0.5;  // Per tile, or per level.
constexpr double kTransform = 4;
constexpr double kKeptSpectrum = 1.5;

// The taps that an average output meets: early outputs meet fewer.
double MeanReach(int length, int outputs) {
  const double reach = std::min(length, outputs);
  return reach * (1 - reach / (2.0 * outputs));
}

double LevelCost(int length, int outputs, int level, int levels) {
  const bool top = level + 1 == levels;
  const double block = BlockSize(level);
  const double reach = MeanReach(length, outputs);
  if (!UsesFft(level, Strategy::kFastest)) {
    return kOverhead +
           kTapInBlock * (top ? std::max(reach - block / 2, 0.0) : block / 2);
  }
  const double sums = top ? 1 - block / outputs : 0.5;
  const double products = top ? std::max(sums, reach / block) : sums;
  const double taps =
      KeepsTapSpectra(outputs, level, levels) ? kKeptSpectrum : kTransform;
  const double inputs = products >= kMinUsesToKeep
                            ? kTransform + kKeptSpectrum * products
                            : kTransform * products;
  return kOverhead + kTransform * sums + taps * products + inputs;
}

double DenseCost(int length, int outputs, int levels) {
  const double by_tile =
      levels == 0 ? MeanReach(length, outputs) : BlockSize(0) / 2.0;
  double cost = kOverhead + kTapInTile * (by_tile + kTile / 2.0);
  for (int level = 0; level < levels; ++level) {
    cost += LevelCost(length, outputs, level, levels);
  }
  return cost;
}

}  // namespace

int ChooseLevels(int length, int outputs, Strategy strategy) {
  if (strategy == Strategy::kDirect) return 0;
  int best = 0;
  for (int levels = 1; levels <= kLevels; ++levels) {
    if (std::min(length, outputs) <= BlockSize(levels - 1)) break;
    if (strategy == Strategy::kFft ||
        DenseCost(length, outputs, levels) < DenseCost(length, outputs, best)) {
      best = levels;
    }
  }
  return best;
}

bool PrefersTapList(int nonzeros, int length, int outputs, Strategy strategy) {
  if (nonzeros <= 1) return true;
  if (strategy == Strategy::kFft) return false;
  const double taps_met = nonzeros * MeanReach(length, outputs) / length;
  return kListedTap * taps_met <=
         DenseCost(length, outputs, ChooseLevels(length, outputs, strategy));
}

bool PrefersFftInBank(int length, int outputs, Strategy strategy) {
  if (strategy == Strategy::kDirect) return false;
  if (strategy == Strategy::kFft) {
    return std::min(length, outputs) > BlockSize(0);
  }
  // The FFT's cost is a direct first block, an inverse transform, the filter's
  // transforms and a few products.
  return kTapInBlock * MeanReach(length, outputs) >
         kTapInBlock * BlockSize(0) / 2 + 3 * kTransform;
}

bool PrefersWholeFft(int length, int outputs, Strategy strategy) {
  if (strategy != Strategy::kFastest) return strategy == Strategy::kFft;
  // The FFT's cost is two transforms, of a block that is on average 1.5 times
  // the outputs.
  return outputs > 0 &&
         kTapInBlock * MeanReach(length, outputs) > 3 * kTransform;
}

}  // namespace punctual::convolution
