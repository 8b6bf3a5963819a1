#include "core/convolution/signal.h"

namespace punctual::convolution {
namespace {

// No two blocks, of whatever level, have their middles in the same place.
int HalfBlocks(int samples) { return samples / (BlockSize(0) / 2); }

}  // namespace

std::optional<Signal> Signal::Create(int capacity, Arena& arena,
                                     SolveContext& context) {
  auto* padded = arena.Allocate<double>(capacity + 2 * kTile, context);
  if (padded == nullptr) return std::nullopt;
  Signal signal;
  signal.samples_ = padded + kTile;
  signal.capacity_ = capacity;
  return signal;
}

size_t Signal::SampleBytes(int capacity) {
  return Arena::Footprint(sizeof(double) * (capacity + 2 * kTile));
}

size_t Signal::SpectrumBytes(int capacity, int levels) {
  if (levels == 0) return 0;
  size_t bytes = Arena::Footprint(sizeof(double*) * HalfBlocks(capacity));
  for (int level = 0; level < levels; ++level) {
    bytes += capacity / BlockSize(level) * Engine::SpectrumFootprint(level);
  }
  return bytes;
}

const double* Signal::Spectrum(int level, int block, int uses, Engine& engine) {
  const int size = BlockSize(level);
  const int start = block * size;
  assert(start + size <= size_);
  const Engine::Plan* plan = engine.PlanFor(level);
  if (plan == nullptr) return nullptr;
  double* spectrum = plan->input_spectrum;
  if (int64_t{readers_} * uses >= kMinUsesToKeep) {
    if (kept_spectra_ == nullptr) {
      kept_spectra_ = engine.Allocate<double*>(HalfBlocks(capacity_));
      if (kept_spectra_ == nullptr) return nullptr;
    }
    double*& kept = kept_spectra_[HalfBlocks(start + size / 2)];
    if (kept != nullptr) return kept;
    spectrum = kept = engine.Allocate<double>(BlockFft::SpectrumSize(size));
    if (spectrum == nullptr) return nullptr;
  }
  plan->fft->TransformBlock(samples_ + start, spectrum);
  return spectrum;
}

}  // namespace punctual::convolution
