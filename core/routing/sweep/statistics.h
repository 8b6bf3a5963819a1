#pragma once

#include "core/convolution/convolver.h"
#include "core/routing/solution.h"

namespace punctual::routing {

// Counts an edge under the method by which it was convolved.
inline void CountEdge(const convolution::Convolver& convolver,
                      Statistics& statistics) {
  if (convolver.filter().is_list()) {
    ++statistics.edges_by_tap_list;
  } else if (convolver.uses_fft()) {
    ++statistics.edges_by_fft;
  } else {
    ++statistics.edges_by_direct_loop;
  }
}

}  // namespace punctual::routing
