// Chooses how each filter is stored and convolved (Dean, section 3.3). The
// model is the same on every processor, so that the choice depends on the
// request alone.

#pragma once

#include <cstddef>
#include "core/convolution/strategy.h"

namespace punctual::convolution {

// A level is one size of the blocks into which engine.h splits the input.
// Blocks double from one level to the next, up to a size whose transform takes
// a few milliseconds and so delays no cancellation.
inline constexpr int kLevels = 12;
constexpr int BlockSize(int level) { return 128 << level; }

// Whether a level's blocks go through the FFT. Smaller blocks are convolved
// directly. A level is still worth having for those: it reads its inputs and
// taps once for the whole block, not once for each tile.
constexpr bool UsesFft(int level, Strategy strategy) {
  return strategy == Strategy::kFft || BlockSize(level) >= 512;
}

// How many blocks back an input can reach an output through `length` taps.
constexpr int BlocksReached(int length, int level) {
  return (length + BlockSize(level) - 2) / BlockSize(level);
}

// A spectrum that is used fewer times than this is recomputed each time. On a
// road network, which outgrows the caches, that is cheaper than fetching it.
inline constexpr int kMinUsesToKeep = 8;

// Whether a filter's spectra at this level are kept. Below the top, a level
// works on every other block.
constexpr bool KeepsTapSpectra(int outputs, int level, int levels) {
  const int period = BlockSize(level + 1 == levels ? level : level + 1);
  return outputs / period > kMinUsesToKeep;
}

// Whether `nonzeros` taps spread over `length` places are better kept as a
// list than as an array, when `outputs` outputs are wanted.
bool PrefersTapList(int nonzeros, int length, int outputs, Strategy strategy);

// The number of levels for an array of taps. With 0, each tile of outputs reads
// all of its inputs.
int ChooseLevels(int length, int outputs, Strategy strategy);

// Whether an array of `length` taps goes through the FFT in a FilterBank, and
// in a WholeConvolver.
bool PrefersFftInBank(int length, int outputs, Strategy strategy);
bool PrefersWholeFft(int length, int outputs, Strategy strategy);

}  // namespace punctual::convolution
