#pragma once

#include <fftw3.h>

#include <algorithm>
#include <map>
#include <span>

namespace punctual::benchmarks {

// A pair of measured plans, between 2B samples and their spectrum, with their
// arrays.
class FftwTransform {
 public:
  // The one for this block size B, which is planned at the first call.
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

  // Pads the block with zeros.
  void Forward(std::span<const double> block) {
    std::fill(std::ranges::copy(block, samples.begin()).out, samples.end(), 0);
    fftw_execute(forward_);
  }
  void Backward() { fftw_execute(backward_); }

  const std::span<double> samples;
  const std::span<double> spectrum;  // Real and imaginary parts in turn.

 private:
  fftw_plan forward_;
  fftw_plan backward_;
};

}  // namespace punctual::benchmarks
