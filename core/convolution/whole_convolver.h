#pragma once

#include <array>
#include <span>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "core/convolution/delayed_filter.h"
#include "core/convolution/engine.h"

namespace punctual::convolution {

// Ordinary convolution, for an input that is known in full. The input is
// transformed once for all the filters that are applied to it, and a filter
// once for all inputs. Functions that return a bool return false if the solve
// is interrupted.
class WholeConvolver {
 public:
  // No input or output is longer than `max_length`. Filters must outlive this
  // object.
  WholeConvolver(int max_length, Engine& engine)
      : max_length_(max_length), engine_(engine) {}

  // The most bytes that it takes from the engine, for so many filters at full
  // length.
  static size_t Bytes(int max_length, size_t filters, Strategy strategy);

  [[nodiscard]] bool SetInput(std::span<const double> input);

  // Computes the first `count` outputs, which last until the next call.
  [[nodiscard]] bool Apply(const DelayedFilter& taps, int count);
  std::span<double> output() const { return {output_, output_size_}; }

 private:
  struct InputSpectra {
    double* blocks = nullptr;
    int made = 0;  // How many blocks of the current input are transformed.
  };

  static int LevelFor(int count);
  static size_t PaddedLength(int max_length);
  bool ApplyDirectly(const DelayedFilter& taps, int count);
  bool ApplyByFft(const DelayedFilter& taps, int count);
  const double* InputSpectrum(int level, int block);
  const double* TapSpectrum(const DelayedFilter& taps, int level, int lag);

  const int max_length_;
  Engine& engine_;
  double* input_ = nullptr;  // With zeros on either side.
  int input_size_ = 0;
  double* output_ = nullptr;
  size_t output_size_ = 0;
  std::array<InputSpectra, kLevels> input_spectra_ = {};
  // By weights, level and the start of the window.
  absl::flat_hash_map<std::tuple<const double*, int, int>, double*>
      tap_spectra_;
};

}  // namespace punctual::convolution
