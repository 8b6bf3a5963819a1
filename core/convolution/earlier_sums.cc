#include "core/convolution/earlier_sums.h"

#include <algorithm>

#include "core/convolution/work_costs.h"

namespace punctual::convolution {
namespace {

constexpr int kLevelsPerRatio = 3;
constexpr int kRatio = 1 << kLevelsPerRatio;

bool GoesByFft(const DelayedFilter& taps, int steps, Strategy strategy) {
  return !taps.filter.is_list() &&
         PrefersFftInBank(taps.filter.size(), steps, strategy);
}

}  // namespace

EarlierSums::EarlierSums(const double* signal, int steps, int reach,
                         Engine& engine)
    : signal_(signal),
      steps_(steps),
      engine_(engine),
      levels_(ChooseLevels(reach)),
      span_(levels_.empty() ? 0 : BlockSize(levels_[0].level)) {}

int EarlierSums::ReachByFft(std::span<const DelayedFilter> filters, int steps,
                            Strategy strategy) {
  int reach = 0;
  for (const DelayedFilter& taps : filters) {
    if (GoesByFft(taps, steps, strategy)) reach = std::max(reach, taps.reach());
  }
  return std::min(reach, steps);
}

std::vector<EarlierSums::Level> EarlierSums::ChooseLevels(int reach) {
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

size_t EarlierSums::Bytes(std::span<const int> reaches, int steps,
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
  size_t bytes = 6 * Arena::Footprint(1) + spectrum_bytes(reach);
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

bool EarlierSums::Add(const DelayedFilter& taps) {
  Member& member = members_.emplace_back(Member{&taps});
  if (!GoesByFft(taps, steps_, engine_.strategy())) return true;
  member.sums = engine_.Allocate<double>(span_);
  member.spectra = engine_.Allocate<double*>(levels_.back().first_spectrum +
                                             levels_.back().lags);
  return member.sums != nullptr && member.spectra != nullptr;
}

bool EarlierSums::StartTile(int first) {
  first_ = first;
  return std::ranges::all_of(levels_, [&](Level& level) {
    return first % BlockSize(level.level) != 0 || AddEarlierBlocks(level);
  });
}

bool EarlierSums::WriteSums(int filter, double* sums) {
  const Kernels& kernels = engine_.kernels();
  const DelayedFilter& taps = *members_[filter].taps;
  int work = taps.filter.size();
  if (taps.filter.is_list()) {
    // The samples of this tile are still 0.
    kernels.apply_taps(taps.filter.offsets(), taps.filter.weights(),
                       taps.filter.size(), signal_, first_ - taps.delay,
                       std::min(kTile, steps_ - first_), sums);
  } else if (double* far = members_[filter].sums; far != nullptr) {
    far += first_ & (span_ - 1);
    std::copy_n(far, kTile, sums);
    std::fill_n(far, kTile, 0.0);
    work = taps.AddToTile(kernels, signal_,
                          first_ & -BlockSize(levels_.back().level), first_,
                          first_, sums);
  } else {
    std::fill_n(sums, kTile, 0.0);
    work = taps.AddToTile(kernels, signal_, 0, first_, first_, sums);
  }
  return engine_.Spend(kNanosPerEarlierTile + kNanosPerTileInput * work);
}

bool EarlierSums::AddEarlierBlocks(Level& level) {
  const int size = BlockSize(level.level);
  const size_t spectrum_size = BlockFft::SpectrumSize(size);
  const int block = first_ / size;
  const int lags =
      size == span_ ? std::min(block, level.lags) : block % (level.lags + 1);
  if (lags == 0) return true;
  if (level.input_spectra == nullptr) {
    level.input_spectra = engine_.Allocate<double>(level.lags * spectrum_size);
  }
  const Engine::Plan* plan = engine_.PlanFor(level.level);
  if (level.input_spectra == nullptr || plan == nullptr) return false;
  plan->fft->TransformBlock(
      signal_ + first_ - size,
      level.input_spectra + (block - 1) % level.lags * spectrum_size);
  return std::ranges::all_of(members_, [&](const Member& member) {
    return member.sums == nullptr || AddProducts(member, level, block, lags);
  });
}

bool EarlierSums::AddProducts(const Member& member, const Level& level,
                              int block, int lags) {
  const DelayedFilter& taps = *member.taps;
  const int size = BlockSize(level.level);
  const size_t spectrum_size = BlockFft::SpectrumSize(size);
  BlockFft& fft = *engine_.PlanFor(level.level)->fft;
  products_.clear();
  for (int lag = 1; lag <= lags; ++lag) {
    if (!taps.HasTapsAt(lag, size)) continue;
    double*& spectrum = member.spectra[level.first_spectrum + lag - 1];
    if (spectrum == nullptr) {
      spectrum = engine_.Allocate<double>(spectrum_size);
      if (spectrum == nullptr) return false;
      fft.TransformWindow(taps.filter.array(), taps.WindowStart(lag, size),
                          spectrum);
    }
    products_.push_back(
        {level.input_spectra + (block - lag) % level.lags * spectrum_size,
         spectrum});
    if (!engine_.Spend(kNanosPerEarlierBlockSample * size)) return false;
  }
  if (products_.empty()) return true;
  double* sums = member.sums + first_ % span_;
  fft.AddProducts(products_);
  fft.FinishSum(sums, sums);
  return true;
}

}  // namespace punctual::convolution
