#pragma once

#include <span>
#include <vector>

#include "core/convolution/delayed_filter.h"
#include "core/convolution/engine.h"

namespace punctual::convolution {

// The contribution of all inputs before a tile to that tile's outputs, for some
// of the filters of a FilterBank. Earlier inputs of the current block of 128 or
// 256 are convolved with each filter directly. Older inputs go through spectra,
// which are made once for all filters. Blocks grow eightfold from level to
// level, not twofold as in a Convolver: with every spectrum kept, products are
// cheap, and it is inverse transforms that cost.
//
// Functions that return a bool return false if the solve is interrupted.
class EarlierSums {
 public:
  // `reach` is the bank's ReachByFft, so that a filter's sums do not depend on
  // which others are here. `signal` has kTile zeros on either side.
  EarlierSums(const double* signal, int steps, int reach, Engine& engine);

  // The longest DelayedFilter::reach among the filters that go through the FFT,
  // but at most `steps`.
  static int ReachByFft(std::span<const DelayedFilter> filters, int steps,
                        Strategy strategy);

  // The most bytes that an instance takes from the engine, for arrays that
  // reach this far.
  static size_t Bytes(std::span<const int> reaches, int steps,
                      Strategy strategy);

  // Adds a filter. Filters are numbered in the order of these calls, which all
  // come before the first tile.
  [[nodiscard]] bool Add(const DelayedFilter& taps);
  int size() const { return static_cast<int>(members_.size()); }

  // Moves to the next tile, which starts at `first`. The signal ends there.
  [[nodiscard]] bool StartTile(int first);

  // Writes the kTile sums of a filter. Call it once for each filter and tile.
  [[nodiscard]] bool WriteSums(int filter, double* sums);

 private:
  struct Level {
    int level = 0;  // The index among the engine's levels.
    int lags = 0;   // How many earlier blocks of inputs the level takes.
    int first_spectrum = 0;  // An index into Member::spectra.
    // The spectra of the last `lags` blocks of inputs, in a ring buffer.
    double* input_spectra = nullptr;
  };

  // One filter. `sums` and `spectra` are null unless it is long enough for the
  // FFT.
  struct Member {
    const DelayedFilter* taps;
    double* sums = nullptr;  // For the current block of the top level.
    double** spectra = nullptr;
  };

  static std::vector<Level> ChooseLevels(int reach);
  bool AddEarlierBlocks(Level& level);
  bool AddProducts(const Member& member, const Level& level, int block,
                   int lags);

  const double* const signal_;
  const int steps_;
  Engine& engine_;
  std::vector<Level> levels_;  // The top first.
  const int span_;             // The top level's block.
  std::vector<Member> members_;
  std::vector<BlockFft::Product> products_;
  int first_ = 0;  // The first output of the current tile.
};

}  // namespace punctual::convolution
