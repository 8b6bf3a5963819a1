// A real FFT through FFTW, for the knapsack baseline.

#pragma once

#include <fftw3.h>

#include <algorithm>
#include <map>
#include <span>

namespace punctual::benchmarks {

// FFTW's forward and backward plans between 2B samples and their spectrum, for
// a block size B, with the arrays that they work on.
class FftwTransform {
 public:
  // Returns the shared transform for a block size. The first call plans it.
  static FftwTransform& For(int block) {
    static std::map<int, FftwTransform> transforms;
    return transforms.try_emplace(block, block).first->second;
  }

  explicit FftwTransform(size_t block)
      : samples(fftw_alloc_real(2 * block), 2 * block),
        spectrum(fftw_alloc_real(2 * block + 2), 2 * block + 2) {
    auto* bins = reinterpret_cast<fftw_complex*>(spectrum.data());
    const auto size = static_cast<int>(samples.size());
    forward_ = fftw_plan_dft_r2c_1d(size, samples.data(), bins,
                                    FFTW_MEASURE | FFTW_DESTROY_INPUT);
    backward_ = fftw_plan_dft_c2r_1d(size, bins, samples.data(), FFTW_MEASURE);
  }
  FftwTransform(const FftwTransform&) = delete;
  FftwTransform& operator=(const FftwTransform&) = delete;
  ~FftwTransform() {
    fftw_destroy_plan(forward_);
    fftw_destroy_plan(backward_);
    fftw_free(samples.data());
    fftw_free(spectrum.data());
  }

  // Transforms `block`, padded with zeros, into `spectrum`.
  void Forward(std::span<const double> block) {
    std::fill(std::ranges::copy(block, samples.begin()).out, samples.end(), 0);
    fftw_execute(forward_);
  }
  void Backward() { fftw_execute(backward_); }

  const std::span<double> samples;
  const std::span<double> spectrum;  // Interleaved real and imaginary parts.

 private:
  fftw_plan forward_;
  fftw_plan backward_;
};

}  // namespace punctual::benchmarks
