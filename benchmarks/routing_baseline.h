#pragma once

#include <vector>

#include "core/routing/durations.h"
#include "core/routing/network.h"
#include "core/routing/windows.h"

namespace punctual::benchmarks {

// The direct recurrence for on-time routing as a careful engineer would write
// it: only within the solver's own windows and on its truncated distributions,
// with one vectorised dot product per edge and step. A node takes as many steps
// at once as the least durations allow, so that its edges stay in the cache.
// Every edge must take a step at least.
class DirectRouting {
 public:
  // Lays the distributions out, which is no part of the timing.
  DirectRouting(const routing::Network& network,
                const routing::Windows& windows,
                const routing::Durations& durations);

  // Fills in values and a policy, and returns the chance at `origin`.
  double Solve(int origin) const;

 private:
  const routing::Network& network_;
  const routing::Windows& windows_;
  // By arc, the probabilities from the longest duration to the least.
  std::vector<std::vector<double>> reversed_;
};

}  // namespace punctual::benchmarks
