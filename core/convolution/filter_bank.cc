#include "core/convolution/filter_bank.h"

#include <algorithm>
#include <array>
#include <limits>

namespace punctual::convolution {
namespace {

constexpr int kLevelsPerRatio = 3;
constexpr int kRatio = 1 << kLevelsPerRatio;

int WholeVectors(size_t count) {
  return static_cast<int>((count + kMaxLanes - 1) / kMaxLanes * kMaxLanes);
}

}  // namespace

FilterBank::FilterBank(std::span<const DelayedFilter> filters, Engine& engine)
    : filters_(filters),
      engine_(engine),
      width_(WholeVectors(filters.size())) {}

std::unique_ptr<FilterBank> FilterBank::Create(
    std::span<const DelayedFilter> filters, int steps, Engine& engine) {
  std::unique_ptr<FilterBank> bank(new FilterBank(filters, engine));
  if (bank->Allocate(steps) && bank->AllocateLevels(steps)) return bank;
  return nullptr;
}

std::vector<FilterBank::Level> FilterBank::ChooseLevels(int reach) {
  std::vector<Level> levels;
  if (reach == 0) return levels;
  int level = 0;
  while (level + 1 < kLevels && kRatio * BlockSize(level) < reach) ++level;
  levels.push_back({level, BlocksReached(reach, level)});
  while (level > 1) {
    const int above = level;
    level = std::max(level - kLevelsPerRatio, 0);
    levels.push_back({level, (1 << (above - level)) - 1,
                      levels.back().first_spectrum + levels.back().lags});
  }
  return levels;
}

size_t FilterBank::Bytes(std::span<const int> reaches, int steps,
                         Strategy strategy) {
  int reach = 0;
  for (const int one : reaches) {
    if (PrefersFftInBank(one, steps, strategy)) reach = std::max(reach, one);
  }
  const std::vector<Level> levels = ChooseLevels(reach);
  const auto spectrum_bytes = [&](int of_reach) {
    size_t bytes = 0;
    for (const Level& level : levels) {
      bytes += std::min(level.lags, BlocksReached(of_reach, level.level)) *
                   Engine::SpectrumFootprint(level.level) +
               level.lags * sizeof(double*);
    }
    return bytes;
  };
  size_t bytes = sizeof(double) * (steps + 2 * kTile +
                                   (2 * kTile + 4) * size_t{1} *
                                       WholeVectors(reaches.size())) +
                 8 * Arena::Footprint(1) + spectrum_bytes(reach);
  for (const Level& level : levels) {
    bytes +=
        Engine::PlanBytes(level.level + 1) - Engine::PlanBytes(level.level);
  }
  for (const int one : reaches) {
    if (!PrefersFftInBank(one, steps, strategy)) continue;
    bytes += spectrum_bytes(one) + 2 * Arena::Footprint(1) +
             sizeof(double) * BlockSize(levels[0].level);
  }
  return bytes;
}

bool FilterBank::Allocate(int steps) {
  steps_ = steps;
  const size_t tile_size = size_t{kTile} * width_;
  auto* memory =
      engine_.Allocate<double>(2 * tile_size + 2 * width_ + steps + 2 * kTile);
  far_ = engine_.Allocate<Far>(filters_.size());
  if (memory == nullptr || far_ == nullptr) return false;
  recent_taps_ = memory;
  tile_ = recent_taps_ + tile_size;
  gains_ = tile_ + tile_size;
  outputs_ = gains_ + width_;
  signal_ = outputs_ + width_ + kTile;

  for (int index = 0; const DelayedFilter& taps : filters_) {
    gains_[index] = 1 / (1 - taps.AtZero());
    for (int tap = 0; tap < taps.filter.size() && taps.place(tap) < kTile;
         ++tap) {
      recent_taps_[taps.place(tap) * width_ + index] =
          gains_[index] * taps.filter.weights()[tap];
    }
    ++index;
  }
  // The spare lanes never hold the largest output.
  for (int row = 0; row < kTile; ++row) {
    std::fill(tile_ + row * width_ + filters_.size(),
              tile_ + (row + 1) * width_,
              -std::numeric_limits<double>::infinity());
  }
  return true;
}

bool FilterBank::AllocateLevels(int steps) {
  const auto is_far = [&](const DelayedFilter& taps) {
    return !taps.filter.is_list() &&
           PrefersFftInBank(taps.filter.size(), steps, engine_.strategy());
  };
  int reach = 0;
  for (const DelayedFilter& taps : filters_) {
    if (is_far(taps)) reach = std::max(reach, taps.reach());
  }
  levels_ = ChooseLevels(reach);
  if (levels_.empty()) return true;
  span_ = BlockSize(levels_[0].level);
  for (Level& level : levels_) {
    level.input_spectra = engine_.Allocate<double>(
        level.lags * BlockFft::SpectrumSize(BlockSize(level.level)));
    if (level.input_spectra == nullptr) return false;
  }
  for (size_t index = 0; index < filters_.size(); ++index) {
    if (!is_far(filters_[index])) continue;
    far_[index] = {engine_.Allocate<double>(span_),
                   engine_.Allocate<double*>(levels_.back().first_spectrum +
                                             levels_.back().lags)};
    if (far_[index].sums == nullptr || far_[index].spectra == nullptr) {
      return false;
    }
  }
  return true;
}

bool FilterBank::Step(AddOffsets add_offsets) {
  const int row = size_ % kTile;
  if (row == 0 && !StartTile(add_offsets)) return false;
  largest_ =
      engine_.kernels().add_recent(signal_ + size_ - row, row, recent_taps_,
                                   width_, tile_ + row * width_, outputs_);
  return true;
}

bool FilterBank::StartTile(AddOffsets add_offsets) {
  for (const Level& level : levels_) {
    if (size_ % BlockSize(level.level) == 0 && !AddEarlierBlocks(level)) {
      return false;
    }
  }
  const Kernels& kernels = engine_.kernels();
  alignas(Arena::kAlignment) std::array<double, kTile> sums = {};
  for (int index = 0; const DelayedFilter& taps : filters_) {
    int work = taps.filter.size();
    if (taps.filter.is_list()) {
      // The samples of this tile are still 0.
      kernels.apply_taps(taps.filter.offsets(), taps.filter.weights(),
                         taps.filter.size(), signal_, size_ - taps.delay,
                         std::min(kTile, steps_ - size_), sums.data());
    } else if (double* far = far_[index].sums; far != nullptr) {
      std::copy_n(far + size_ % span_, kTile, sums.data());
      std::fill_n(far + size_ % span_, kTile, 0.0);
      work = taps.AddToTile(kernels, signal_,
                            size_ - size_ % BlockSize(levels_.back().level),
                            size_, size_, sums.data());
    } else {
      sums.fill(0);
      work = taps.AddToTile(kernels, signal_, 0, size_, size_, sums.data());
    }
    add_offsets(index, size_, sums.data());
    const double gain = gains_[index];
    double* column = tile_ + index++;
    for (int row = 0; row < kTile; ++row) {
      column[row * width_] = gain * sums[row];
    }
    if (!engine_.Spend(200 + 2 * int64_t{work})) return false;
  }
  return true;
}

bool FilterBank::AddEarlierBlocks(const Level& level) {
  const int size = BlockSize(level.level);
  const int block = size_ / size;
  const int lags =
      size == span_ ? std::min(block, level.lags) : block % (level.lags + 1);
  if (lags == 0) return true;
  const Engine::Plan* plan = engine_.PlanFor(level.level);
  if (plan == nullptr) return false;
  plan->fft->TransformBlock(
      signal_ + size_ - size,
      level.input_spectra +
          (block - 1) % level.lags * BlockFft::SpectrumSize(size));
  for (int index = 0; index < std::ssize(filters_); ++index) {
    if (far_[index].sums != nullptr &&
        !AddProducts(index, level, block, lags)) {
      return false;
    }
  }
  return true;
}

bool FilterBank::AddProducts(int index, const Level& level, int block,
                             int lags) {
  const DelayedFilter& taps = filters_[index];
  const int size = BlockSize(level.level);
  const size_t spectrum_size = BlockFft::SpectrumSize(size);
  BlockFft& fft = *engine_.PlanFor(level.level)->fft;
  products_.clear();
  for (int lag = 1; lag <= lags; ++lag) {
    if (!taps.HasTapsAt(lag, size)) continue;
    double*& spectrum = far_[index].spectra[level.first_spectrum + lag - 1];
    if (spectrum == nullptr) {
      spectrum = engine_.Allocate<double>(spectrum_size);
      if (spectrum == nullptr) return false;
      fft.TransformWindow(taps.filter.array(), taps.WindowStart(lag, size),
                          spectrum);
    }
    products_.push_back(
        {level.input_spectra + (block - lag) % level.lags * spectrum_size,
         spectrum});
    if (!engine_.Spend(4 * int64_t{size})) return false;
  }
  double* sums = far_[index].sums + size_ % span_;
  if (products_.empty()) return true;
  fft.AddProducts(products_);
  fft.FinishSum(sums, sums);
  return true;
}

}  // namespace punctual::convolution
