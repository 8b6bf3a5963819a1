#pragma once

#include <memory>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/convolution/delayed_filter.h"
#include "core/convolution/engine.h"

namespace punctual::convolution {

// Zero-delay convolution of many filters with one signal that is made from
// their outputs, a step at a time. Output i at step t is the y that solves
//
//   y = offset_i[t] + h_i[0] y + sum over k >= 1 of h_i[k] x[t - k].
//
// The inputs of the current tile meet all filters at once, a filter in each
// SIMD lane. Earlier inputs of the current block of 128 or 256 meet each filter
// directly, and the rest as spectra, which are made once for all filters.
// Blocks grow eightfold from level to level, not twofold as in a Convolver:
// with every spectrum kept, products are cheap, and it is inverse transforms
// that cost.
class FilterBank {
 public:
  // Adds offset_i to the kTile outputs from `first` on. It is called for each
  // filter and tile, in the order of time.
  using AddOffsets =
      absl::FunctionRef<void(int filter, int first, double* sums)>;

  // Each h_i[0] is below 1. Null if the solve is interrupted.
  static std::unique_ptr<FilterBank> Create(
      std::span<const DelayedFilter> filters, int steps, Engine& engine);

  // What one takes from the engine, at most, for arrays that reach this far.
  static size_t Bytes(std::span<const int> reaches, int steps,
                      Strategy strategy);

  // Computes the outputs for the next step. False if the solve is interrupted.
  [[nodiscard]] bool Step(AddOffsets add_offsets);
  const double* outputs() const { return outputs_; }
  double largest_output() const { return largest_; }

  // Ends the step.
  void Append(double sample) { signal_[size_++] = sample; }

 private:
  struct Level {
    int level = 0;  // The engine's.
    int lags = 0;
    int first_spectrum = 0;           // Among those of a filter.
    double* input_spectra = nullptr;  // Of the last `lags` blocks, in a ring.
  };

  // For a filter that is long enough for the FFT.
  struct Far {
    double* sums = nullptr;  // For the current block of the top level.
    double** spectra = nullptr;
  };

  FilterBank(std::span<const DelayedFilter> filters, Engine& engine);

  static std::vector<Level> ChooseLevels(int reach);
  bool Allocate(int steps);
  bool AllocateLevels(int steps);
  bool StartTile(AddOffsets add_offsets);
  bool AddEarlierBlocks(const Level& level);
  bool AddProducts(int index, const Level& level, int block, int lags);

  const std::span<const DelayedFilter> filters_;
  Engine& engine_;
  const int width_;  // The number of filters, rounded up to whole vectors.
  std::vector<Level> levels_;  // The top first.
  int span_ = 0;               // The top level's block.

  double* signal_ = nullptr;
  int size_ = 0;
  int steps_ = 0;
  std::vector<BlockFft::Product> products_;
  Far* far_ = nullptr;
  double* gains_ = nullptr;  // 1 / (1 - h[0]).
  // These two are kTile rows of `width_`, with the gains applied.
  double* recent_taps_ = nullptr;
  double* tile_ = nullptr;
  double* outputs_ = nullptr;
  double largest_ = 0;
};

}  // namespace punctual::convolution
