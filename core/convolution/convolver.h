#pragma once

#include "core/convolution/engine.h"
#include "core/convolution/filter.h"
#include "core/convolution/signal.h"

namespace punctual::convolution {

// One filter applied to one growing signal: see engine.h. The signal must stay
// where it is, and be created before the first call to Evaluate.
class Convolver {
 public:
  Convolver() = default;
  Convolver(const Filter& filter, Signal& signal)
      : filter_(filter), signal_(&signal) {}

  // Writes y[first] ... y[first + count - 1] to `out`, which has room up to the
  // next multiple of kMaxLanes. `first` may be negative. Any output may be
  // skipped or asked for again; going backwards is correct but slow.
  //
  // The signal holds at least first + count - 1 samples. If it lacks the sample
  // for the last output, that counts as 0: a caller can thus solve an equation
  // in which x[t] and y[t] depend on each other.
  //
  // Returns false if the solve is interrupted.
  [[nodiscard]] bool Evaluate(int first, int count, Engine& engine,
                              double* out);

  const Filter& filter() const { return filter_; }

  // Whether it uses the FFT. This is false before the first output.
  bool uses_fft() const { return kept_spectra_ != nullptr; }

  // The bytes that a convolver for an array of taps takes from the engine's
  // arena if all its outputs are asked for.
  static size_t Bytes(int length, int outputs, Strategy strategy);

 private:
  static constexpr int kNoTile = -1;

  bool Start(Engine& engine);
  bool StartTile(int tile, Engine& engine);
  // cost_model.h defines levels. A lag is the number of blocks by which an
  // input precedes an output.
  bool AddEarlierBlocks(int level, int block, Engine& engine);
  bool AddDirectly(int from, int to, int count, Engine& engine);
  const double* TapSpectrum(int level, int lag, Engine& engine);
  double* SumsAt(int output) const { return sums_ + (output & (span_ - 1)); }

  Filter filter_;
  Signal* signal_ = nullptr;

  // The members below are used only for an array of taps, from the first output
  // on.

  // `sums_` holds the partial sums for the `span_` outputs of the current block
  // at the top level. Those from `tile_` on count the inputs before
  // `consumed_`.
  double* sums_ = nullptr;
  // By level + lag - 1, since only the top level has lags above 1.
  double** kept_spectra_ = nullptr;
  int span_ = kTile;
  int tile_ = kNoTile;
  int consumed_ = 0;
  int levels_ = 0;
};

}  // namespace punctual::convolution
