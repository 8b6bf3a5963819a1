#pragma once

#include <cassert>
#include <optional>
#include <span>

#include "core/base/arena.h"
#include "core/convolution/cost_model.h"
#include "core/convolution/engine.h"

namespace punctual::convolution {

// A sequence that grows at its end. Samples before the start, and those not yet
// appended, read as 0. It is a handle on memory in an arena.
class Signal {
 public:
  // Makes a signal of capacity 0.
  Signal() = default;

  // Returns nothing if the solve is interrupted.
  static std::optional<Signal> Create(int capacity, Arena& arena,
                                      SolveContext& context);

  static size_t SampleBytes(int capacity);
  // The most bytes that convolvers with this many levels add, in the engine's
  // arena.
  static size_t SpectrumBytes(int capacity, int levels);

  void Append(double sample) { Extend(1)[0] = sample; }

  // Grows by `count` samples, for the caller to fill in at once.
  std::span<double> Extend(int count) {
    assert(count <= capacity_ - size_);
    size_ += count;
    return {samples_ + size_ - count, static_cast<size_t>(count)};
  }

  // The samples, which the caller may overwrite once no convolver reads the
  // signal any more.
  std::span<double> TakeSamples() {
    return {samples_, static_cast<size_t>(size_)};
  }

  int size() const { return size_; }
  int capacity() const { return capacity_; }
  // Readable from -kTile to capacity() + kTile.
  const double* data() const { return samples_; }
  std::span<const double> samples() const {
    return {samples_, static_cast<size_t>(size_)};
  }

  // Counts one more convolver that will ask for spectra.
  void AddReader() { ++readers_; }

  // The spectrum of a complete block, for a reader that will ask for it `uses`
  // times. Unless the demand makes it worth keeping, it lasts until the engine
  // makes another. Returns null if the solve is interrupted.
  const double* Spectrum(int level, int block, int uses, Engine& engine);

 private:
  double* samples_ = nullptr;
  int size_ = 0;
  int capacity_ = 0;
  int readers_ = 0;
  // The cached spectra, indexed by the middle of their block.
  double** kept_spectra_ = nullptr;
};

}  // namespace punctual::convolution
