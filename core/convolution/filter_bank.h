#pragma once

#include <deque>
#include <memory>
#include <span>

#include "absl/functional/function_ref.h"
#include "core/base/fork_join_pool.h"
#include "core/convolution/delayed_filter.h"
#include "core/convolution/earlier_sums.h"
#include "core/convolution/engine.h"

namespace punctual::convolution {

// Zero-delay convolution of many filters with one signal that is made from
// their outputs, a step at a time. Output i at step t is the y that solves
//
//   y = offset_i[t] + h_i[0] y + sum over k >= 1 of h_i[k] x[t - k].
//
// The inputs of the current tile are convolved with all filters at once, a
// filter in each SIMD lane. EarlierSums handles the earlier inputs, with the
// filters split among the context's threads.
class FilterBank {
 public:
  // Adds offset_i to the kTile outputs from `first` on. It is called for each
  // filter and tile, in the order of time, and for several filters at once.
  using AddOffsets =
      absl::FunctionRef<void(int filter, int first, double* sums)>;

  // `complements` has each 1 - h_i[0], which is above 0 and may have digits
  // that h_i[0] lacks. `expected_bytes` is a hint for the arenas. Returns null
  // if the solve is interrupted.
  static std::unique_ptr<FilterBank> Create(
      std::span<const DelayedFilter> filters,
      std::span<const double> complements, int steps, Strategy strategy,
      SolveContext& context, size_t expected_bytes = 0);

  // The most bytes that a bank takes on one thread, for arrays that reach this
  // far.
  static size_t Bytes(std::span<const int> reaches, int steps,
                      Strategy strategy);
  // The bytes that each further thread adds.
  static size_t ThreadBytes(std::span<const int> reaches, int steps,
                            Strategy strategy);

  // Computes the outputs for the next step. Returns false if the solve is
  // interrupted.
  [[nodiscard]] bool Step(AddOffsets add_offsets);
  const double* outputs() const { return outputs_; }
  double largest_output() const { return largest_; }

  // Ends the step by appending its input sample.
  void Append(double sample) { signal_[size_++] = sample; }

 private:
  // One thread's share of the filters. They are assigned round-robin, kMaxLanes
  // at a time, which is a cache line of a row.
  struct alignas(64) Shard {
    Shard(Strategy strategy, SolveContext& context, size_t expected_bytes)
        : engine(strategy, context, expected_bytes) {}

    Engine engine;
    std::optional<EarlierSums> earlier;
  };

  FilterBank(std::span<const DelayedFilter> filters, int steps,
             SolveContext& context);

  bool Allocate(std::span<const double> complements, int steps);
  bool AssignFilters(int steps);
  bool StartTile(int shard, AddOffsets add_offsets);

  const std::span<const DelayedFilter> filters_;
  const Kernels& kernels_;
  const int width_;  // The number of filters, padded to whole SIMD registers.
  std::deque<Shard> shards_;
  ForkJoinPool pool_;

  double* signal_ = nullptr;
  int size_ = 0;             // The number of samples in `signal_`.
  double* gains_ = nullptr;  // 1 / (1 - h[0]).
  // `recent_taps_` and `tile_` each have kTile rows of `width_`, with the gains
  // applied. Row k of the first holds each filter's tap k. The second holds the
  // current tile's outputs, without the terms of the tile's own inputs.
  double* recent_taps_ = nullptr;
  double* tile_ = nullptr;
  double* outputs_ = nullptr;
  double largest_ = 0;
};

}  // namespace punctual::convolution
