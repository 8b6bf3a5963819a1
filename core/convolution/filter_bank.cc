#include "core/convolution/filter_bank.h"

#include <algorithm>
#include <array>
#include <limits>

namespace punctual::convolution {
namespace {

int WholeVectors(size_t count) {
  return static_cast<int>((count + kMaxLanes - 1) / kMaxLanes * kMaxLanes);
}

// The threads synchronise after every tile, so each needs some microseconds of
// work in it, and enough tiles to pay for its start.
size_t UsefulThreads(std::span<const DelayedFilter> filters, int steps) {
  constexpr int kMinSteps = 2048;
  constexpr size_t kMinTapsPerThread = 4096;
  constexpr int kMaxTapsThatCount = 512;
  size_t taps = 0;
  for (const DelayedFilter& one : filters) {
    taps += std::min(one.filter.size(), kMaxTapsThatCount);
  }
  return steps < kMinSteps ? 1 : taps / kMinTapsPerThread;
}

}  // namespace

FilterBank::FilterBank(std::span<const DelayedFilter> filters, int steps,
                       SolveContext& context)
    : filters_(filters),
      kernels_(ChooseKernels()),
      width_(WholeVectors(filters.size())),
      pool_(context, UsefulThreads(filters, steps)) {}

std::unique_ptr<FilterBank> FilterBank::Create(
    std::span<const DelayedFilter> filters, std::span<const double> complements,
    int steps, Strategy strategy, SolveContext& context,
    size_t expected_bytes) {
  std::unique_ptr<FilterBank> bank(new FilterBank(filters, steps, context));
  const int shards = bank->pool_.size();
  for (int shard = 0; shard < shards; ++shard) {
    bank->shards_.emplace_back(strategy, context, expected_bytes / shards);
  }
  if (bank->Allocate(complements, steps) && bank->AssignFilters(steps))
    return bank;
  return nullptr;
}

size_t FilterBank::Bytes(std::span<const int> reaches, int steps,
                         Strategy strategy) {
  return Arena::Footprint(sizeof(double) * (steps + 2 * kTile +
                                            (2 * kTile + 2) * size_t{1} *
                                                WholeVectors(reaches.size()))) +
         EarlierSums::Bytes(reaches, steps, strategy);
}

size_t FilterBank::ThreadBytes(std::span<const int> reaches, int steps,
                               Strategy strategy) {
  if (reaches.empty()) return 0;
  // Each thread transforms the signal itself, as far back as any filter
  // reaches.
  const int longest = std::ranges::max(reaches);
  return EarlierSums::Bytes({&longest, 1}, steps, strategy);
}

bool FilterBank::Allocate(std::span<const double> complements, int steps) {
  const size_t tile_size = size_t{kTile} * width_;
  recent_taps_ = shards_[0].engine.Allocate<double>(2 * tile_size + 2 * width_ +
                                                    steps + 2 * kTile);
  if (recent_taps_ == nullptr) return false;
  tile_ = recent_taps_ + tile_size;
  gains_ = tile_ + tile_size;
  outputs_ = gains_ + width_;
  signal_ = outputs_ + width_ + kTile;

  for (int index = 0; const DelayedFilter& taps : filters_) {
    gains_[index] = 1 / complements[index];
    for (int tap = 0; tap < taps.filter.size() && taps.place(tap) < kTile;
         ++tap) {
      recent_taps_[taps.place(tap) * width_ + index] =
          taps.filter.weights()[tap] / complements[index];
    }
    ++index;
  }
  // The spare lanes never hold the largest output.
  for (int row = 0; row < kTile; ++row) {
    std::fill(tile_ + row * width_ + filters_.size(),
              tile_ + (row + 1) * width_,
              -std::numeric_limits<double>::infinity());
  }
  return true;
}

bool FilterBank::AssignFilters(int steps) {
  const int reach =
      EarlierSums::ReachByFft(filters_, steps, shards_[0].engine.strategy());
  for (Shard& shard : shards_) {
    shard.earlier.emplace(signal_, steps, reach, shard.engine);
  }
  for (size_t index = 0; index < filters_.size(); ++index) {
    Shard& shard = shards_[index / kMaxLanes % shards_.size()];
    if (!shard.earlier->Add(filters_[index])) return false;
  }
  return true;
}

bool FilterBank::Step(AddOffsets add_offsets) {
  const int row = size_ % kTile;
  if (row == 0 &&
      !pool_.Run([&](int shard) { return StartTile(shard, add_offsets); })) {
    return false;
  }
  largest_ = kernels_.add_recent(signal_ + size_ - row, row, recent_taps_,
                                 width_, tile_ + row * width_, outputs_);
  return true;
}

bool FilterBank::StartTile(int shard, AddOffsets add_offsets) {
  EarlierSums& earlier = *shards_[shard].earlier;
  if (!earlier.StartTile(size_)) return false;
  alignas(Arena::kAlignment) std::array<double, kTile> sums = {};
  for (int own = 0; own < earlier.size(); ++own) {
    const int index =
        (own / kMaxLanes * pool_.size() + shard) * kMaxLanes + own % kMaxLanes;
    if (!earlier.WriteSums(own, sums.data())) return false;
    add_offsets(index, size_, sums.data());
    const double gain = gains_[index];
    for (int row = 0; row < kTile; ++row) {
      tile_[row * width_ + index] = gain * sums[row];
    }
  }
  return true;
}

}  // namespace punctual::convolution
