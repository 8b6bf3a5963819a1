// A filter with a delay, as FilterBank and WholeConvolver take it.

#pragma once

#include <algorithm>
#include <cassert>

#include "core/convolution/filter.h"
#include "core/convolution/kernels.h"

namespace punctual::convolution {

// A filter whose taps come `delay` places later.
struct DelayedFilter {
  int delay = 0;
  Filter filter;

  // `place` is the position of a stored tap, with the delay. `reach` is the
  // position after the last tap.
  int place(int tap) const { return delay + filter.offset(tap); }
  int reach() const {
    return filter.size() == 0 ? 0 : place(filter.size() - 1) + 1;
  }

  double AtZero() const {
    return filter.size() > 0 && place(0) == 0 ? filter.weights()[0] : 0;
  }

  // For an array of taps: adds what the inputs [from, to) give to the kTile
  // outputs from `tile` on. Returns the number of inputs that mattered.
  int AddToTile(const Kernels& kernels, const double* inputs, int from, int to,
                int tile, double* sums) const {
    assert(!filter.is_list());
    from = std::max(from, tile - (reach() - 1));
    to = std::min(to, tile + kTile - delay);
    if (from >= to) return 0;
    kernels.add_inputs(inputs + from, to - from,
                       filter.weights() + (tile - from - delay), sums);
    return to - from;
  }

  // The first tap of the BlockFft window that maps a block of inputs to the
  // outputs `lag` blocks later.
  int WindowStart(int lag, int block_size) const {
    return (lag - 1) * block_size - delay;
  }
  bool HasTapsAt(int lag, int block_size) const {
    const int start = WindowStart(lag, block_size);
    return start + 1 < filter.size() && start + 2 * block_size > 0;
  }
};

}  // namespace punctual::convolution
