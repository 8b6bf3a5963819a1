#include "core/convolution/whole_convolver.h"

#include <algorithm>
#include <cassert>

#include "core/convolution/work_costs.h"

namespace punctual::convolution {

int WholeConvolver::LevelFor(int count) {
  int level = 0;
  while (level + 1 < kLevels && BlockSize(level) < count) ++level;
  return level;
}

size_t WholeConvolver::PaddedLength(int max_length) {
  const size_t block = BlockSize(LevelFor(max_length));
  return (max_length + block - 1) / block * block;
}

size_t WholeConvolver::Bytes(int max_length, size_t filters,
                             Strategy strategy) {
  const size_t row =
      Arena::Footprint(sizeof(double) * (PaddedLength(max_length) + 2 * kTile));
  if (!PrefersWholeFft(max_length, max_length, strategy)) return 2 * row;
  const int level = LevelFor(max_length);
  return row * (4 + 2 * filters) + Engine::PlanBytes(level + 1) -
         Engine::PlanBytes(level);
}

bool WholeConvolver::SetInput(std::span<const double> input) {
  assert(std::ssize(input) <= max_length_);
  if (output_ == nullptr) {
    input_ = engine_.Allocate<double>(PaddedLength(max_length_) + 2 * kTile);
    if (input_ == nullptr) return false;
    input_ += kTile;
    output_ = engine_.Allocate<double>(PaddedLength(max_length_) + kTile);
    if (output_ == nullptr) return false;
  }
  const auto size = static_cast<int>(input.size());
  std::ranges::copy(input, input_);
  std::fill(input_ + size, input_ + std::max(size, input_size_), 0.0);
  input_size_ = size;
  for (InputSpectra& spectra : input_spectra_) spectra.made = 0;
  return engine_.Spend(kNanosPerInputSet + size);
}

bool WholeConvolver::Apply(const DelayedFilter& taps, int count) {
  assert(count <= max_length_);
  output_size_ = count;
  const bool by_fft = !taps.filter.is_list() &&
                      PrefersWholeFft(std::min(taps.filter.size(), input_size_),
                                      count, engine_.strategy());
  return by_fft ? ApplyByFft(taps, count) : ApplyDirectly(taps, count);
}

bool WholeConvolver::ApplyDirectly(const DelayedFilter& taps, int count) {
  const Kernels& kernels = engine_.kernels();
  const Filter& filter = taps.filter;
  for (int tile = 0; tile < count; tile += kTile) {
    int work = filter.size();
    if (filter.is_list()) {
      kernels.apply_taps(filter.offsets(), filter.weights(), filter.size(),
                         input_, tile - taps.delay, kTile, output_ + tile);
    } else {
      std::fill_n(output_ + tile, kTile, 0.0);
      work =
          taps.AddToTile(kernels, input_, 0, input_size_, tile, output_ + tile);
    }
    if (!engine_.Spend(kNanosPerWholeTile + kNanosPerTileInput * work))
      return false;
  }
  return true;
}

bool WholeConvolver::ApplyByFft(const DelayedFilter& taps, int count) {
  const int level = LevelFor(count);
  const int size = BlockSize(level);
  const Engine::Plan* plan = engine_.PlanFor(level);
  if (plan == nullptr) return false;
  for (int block = 0; block * size < count; ++block) {
    bool any = false;
    for (int from = 0; from <= block && from * size < input_size_; ++from) {
      if (!taps.HasTapsAt(block - from, size)) continue;
      const double* inputs = InputSpectrum(level, from);
      const double* window = TapSpectrum(taps, level, block - from);
      if (inputs == nullptr || window == nullptr) return false;
      plan->fft->AddProduct(inputs, window);
      any = true;
    }
    double* out = output_ + block * size;
    if (any) {
      plan->fft->FinishSum(nullptr, out);
    } else {
      std::fill_n(out, size, 0.0);
    }
    if (!engine_.Spend(kNanosPerOutputBlockSample * size)) return false;
  }
  return true;
}

const double* WholeConvolver::InputSpectrum(int level, int block) {
  const int size = BlockSize(level);
  const size_t spectrum_size = BlockFft::SpectrumSize(size);
  InputSpectra& spectra = input_spectra_[level];
  if (spectra.blocks == nullptr) {
    // Only the top level has more than one block.
    const size_t blocks =
        level + 1 == kLevels ? PaddedLength(max_length_) / size : 1;
    spectra.blocks = engine_.Allocate<double>(blocks * spectrum_size);
    if (spectra.blocks == nullptr) return nullptr;
  }
  for (; spectra.made <= block; ++spectra.made) {
    if (!engine_.Spend(kNanosPerSampleTransformed * size)) return nullptr;
    engine_.PlanFor(level)->fft->TransformBlock(
        input_ + spectra.made * size,
        spectra.blocks + spectra.made * spectrum_size);
  }
  return spectra.blocks + block * spectrum_size;
}

const double* WholeConvolver::TapSpectrum(const DelayedFilter& taps, int level,
                                          int lag) {
  const int size = BlockSize(level);
  const int start = taps.WindowStart(lag, size);
  double*& spectrum = tap_spectra_[{taps.filter.weights(), level, start}];
  if (spectrum == nullptr && engine_.Spend(kNanosPerSampleTransformed * size)) {
    spectrum = engine_.Allocate<double>(BlockFft::SpectrumSize(size));
    if (spectrum == nullptr) return nullptr;
    engine_.PlanFor(level)->fft->TransformWindow(taps.filter.array(), start,
                                                 spectrum);
  }
  return spectrum;
}

}  // namespace punctual::convolution
