#include "core/convolution/convolver.h"

#include <algorithm>
#include <cassert>

#include "core/convolution/delayed_filter.h"
#include "core/convolution/work_costs.h"

namespace punctual::convolution {
namespace {

int Span(int levels) { return levels == 0 ? kTile : BlockSize(levels - 1); }

int MaxLag(int length, int level, int levels) {
  return level + 1 == levels ? BlocksReached(length, level) : 1;
}

size_t SpectrumCount(int length, int levels) {
  return levels - 1 + BlocksReached(length, levels - 1);
}

}  // namespace

bool Convolver::Evaluate(int first, int count, Engine& engine, double* out) {
  assert(first + count - 1 <= signal_->size());
  const Kernels& kernels = engine.kernels();
  if (filter_.is_list()) {
    kernels.apply_taps(filter_.offsets(), filter_.weights(), filter_.size(),
                       signal_->data(), first, count, out);
    return engine.Spend(int64_t{filter_.size()} * (count + kMaxLanes) /
                        kTapProductsPerNano);
  }

  if (sums_ == nullptr && !Start(engine)) return false;
  const int end = first + count;
  for (; first < std::min(end, 0); ++first) *out++ = 0;
  while (first < end) {
    const int tile = first - first % kTile;
    if (tile != tile_ && !StartTile(tile, engine)) return false;
    const int known = std::min(signal_->size(), tile + kTile);
    const int stop = std::min(end, tile + kTile);
    if (consumed_ < std::min(known, stop)) {
      const int inputs = known - consumed_;
      kernels.add_inputs(signal_->data() + consumed_, inputs,
                         filter_.weights() + (tile - consumed_), SumsAt(tile));
      consumed_ = known;
      if (!engine.Spend(inputs)) return false;
    }
    out = std::copy_n(SumsAt(first), stop - first, out);
    first = stop;
  }
  return true;
}

size_t Convolver::Bytes(int length, int outputs, Strategy strategy) {
  const int levels = ChooseLevels(length, outputs, strategy);
  size_t bytes = Arena::Footprint(sizeof(double) * Span(levels));
  if (levels == 0) return bytes;
  bytes += Arena::Footprint(sizeof(double*) * SpectrumCount(length, levels));
  for (int level = 0; level < levels; ++level) {
    if (UsesFft(level, strategy) && KeepsTapSpectra(outputs, level, levels)) {
      bytes += MaxLag(length, level, levels) * Engine::SpectrumFootprint(level);
    }
  }
  return bytes;
}

bool Convolver::Start(Engine& engine) {
  levels_ =
      ChooseLevels(filter_.size(), signal_->capacity(), engine.strategy());
  span_ = Span(levels_);
  if (levels_ > 0 && UsesFft(levels_ - 1, engine.strategy())) {
    signal_->AddReader();
    kept_spectra_ =
        engine.Allocate<double*>(SpectrumCount(filter_.size(), levels_));
    if (kept_spectra_ == nullptr) return false;
  }
  sums_ = engine.Allocate<double>(span_);
  return sums_ != nullptr;
}

bool Convolver::StartTile(int tile, Engine& engine) {
  // Sums only grow, so going back starts from the top again.
  const bool restarts = tile_ == kNoTile || tile < tile_;
  for (int level = levels_ - 1; level >= 0; --level) {
    const int size = BlockSize(level);
    const bool entered = restarts || (tile ^ tile_) >= size;
    if (entered && !AddEarlierBlocks(level, tile / size, engine)) return false;
  }
  if (levels_ == 0) std::fill_n(sums_, kTile, 0.0);
  const int uncovered = levels_ == 0 ? 0 : tile - tile % BlockSize(0);
  tile_ = tile;
  consumed_ = std::max(uncovered, tile - (filter_.size() - 1));
  return true;
}

bool Convolver::AddEarlierBlocks(int level, int block, Engine& engine) {
  const bool top = level + 1 == levels_;
  const int size = BlockSize(level);
  const int max_lag = MaxLag(filter_.size(), level, levels_);
  const int lags = top ? std::min(block, max_lag) : block % 2;
  double* sums = SumsAt(block * size);
  if (top) std::fill_n(sums, size, 0.0);
  if (lags == 0) return true;
  if (!UsesFft(level, engine.strategy())) {
    return AddDirectly((block - lags) * size, block * size, size, engine);
  }
  const Engine::Plan* plan = engine.PlanFor(level);
  if (plan == nullptr) return false;
  for (int lag = 1; lag <= lags; ++lag) {
    const int blocks_to_come = signal_->capacity() / size - (block - lag);
    const double* inputs = signal_->Spectrum(
        level, block - lag, std::min(max_lag, blocks_to_come), engine);
    const double* taps = TapSpectrum(level, lag, engine);
    if (inputs == nullptr || taps == nullptr ||
        !engine.Spend(kNanosPerConvolverBlockSample * size)) {
      return false;
    }
    plan->fft->AddProduct(inputs, taps);
  }
  plan->fft->FinishSum(sums, sums);
  return true;
}

// Adds the inputs [from, to) to the `count` outputs that follow them.
bool Convolver::AddDirectly(int from, int to, int count, Engine& engine) {
  for (int tile = to; tile < to + count && tile < signal_->capacity();
       tile += kTile) {
    if (!engine.Spend(DelayedFilter{0, filter_}.AddToTile(
            engine.kernels(), signal_->data(), from, to, tile, SumsAt(tile)))) {
      return false;
    }
  }
  return true;
}

const double* Convolver::TapSpectrum(int level, int lag, Engine& engine) {
  const Engine::Plan& plan = *engine.PlanFor(level);
  const int size = BlockSize(level);
  double* spectrum = plan.tap_spectrum;
  if (KeepsTapSpectra(signal_->capacity(), level, levels_)) {
    double*& kept = kept_spectra_[level + lag - 1];
    if (kept != nullptr) return kept;
    spectrum = kept = engine.Allocate<double>(BlockFft::SpectrumSize(size));
    if (spectrum == nullptr) return nullptr;
  }
  plan.fft->TransformWindow(filter_.array(), (lag - 1) * size, spectrum);
  return spectrum;
}

}  // namespace punctual::convolution
