// Zero-delay convolution (Dean, "Speeding up Stochastic Dynamic Programming
// with Zero-Delay Convolution", section 2):
//
//   y[t] = sum over k of h[k] x[t - k],
//
// where y[t] is to be had as soon as x[t] is known, because later inputs depend
// on it. A `Signal` is x, a `Filter` is h, and a `Convolver` joins the two and
// gives y, at O(log^2 T) per output.
//
//   Engine engine(Strategy::kFastest, context);
//   auto x = Signal::Create(T, arena, context);
//   auto h = Filter::FromArray(taps, T, engine.strategy(), arena, context);
//   Convolver y(*h, *x);
//   for (int t = 0; t < T; ++t) {
//     x->Append(...);                           // May depend on y[t - 1].
//     if (!y.Evaluate(t, 1, engine, out)) ...;  // Interrupted.
//   }
//
// The paper splits the filter into doubling blocks. Here the *input* is split,
// which halves the products. Output t takes the inputs of its own 128-block
// directly. If that is the second half of a 256-block, the whole block takes
// the first half at once; the same goes for that block within its 512-block,
// and so on, through the FFT once blocks are large enough. The top level takes
// all earlier blocks, summing their products as spectra. Everything is done on
// demand, so outputs that nobody asks for cost nothing, and a signal that many
// filters read is transformed once for them all.
//
// A `FilterBank` does the same for many filters on one signal, and a
// `WholeConvolver` serves where the input is known beforehand.
//
// Errors are absolute: about 1e-15 times the largest input, for filters whose
// weights sum to 1.

#pragma once

#include <array>
#include <memory>

#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/cost_model.h"
#include "core/convolution/fft.h"
#include "core/convolution/kernels.h"

namespace punctual::convolution {

// What the convolvers of one thread share: kernels, FFT plans, and the memory
// for spectra. Once it is gone, its convolvers are unusable and so are the
// spectra of their signals; the samples remain.
class Engine {
 public:
  // `expected_bytes` is a hint for the arena.
  Engine(Strategy strategy, SolveContext& context, size_t expected_bytes = 0);

  Strategy strategy() const { return strategy_; }
  const Kernels& kernels() const { return *kernels_; }

  // PlanFor, Allocate and Spend return null or false when the solve is
  // interrupted.

  // The transform of a level, with room for spectra that are not kept.
  struct Plan {
    std::unique_ptr<BlockFft> fft;
    double* input_spectrum = nullptr;
    double* tap_spectrum = nullptr;
  };
  const Plan* PlanFor(int level);

  template <typename T>
  T* Allocate(size_t count) {
    return arena_.Allocate<T>(count, *context_);
  }

  [[nodiscard]] bool Spend(int64_t nanoseconds) {
    return meter_.Spend(nanoseconds);
  }

  // The bytes that one spectrum takes from the arena.
  static size_t SpectrumFootprint(int level);

  // The memory of the FFT plans for this many levels.
  static size_t PlanBytes(int levels);

 private:
  Strategy strategy_;
  const Kernels* kernels_;
  SolveContext* context_;
  WorkMeter meter_;
  Arena arena_;
  MemoryCharge plan_charge_;
  std::array<Plan, kLevels> plans_;
};

}  // namespace punctual::convolution
