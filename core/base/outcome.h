#pragma once

#include <cstddef>
#include <cstdint>

namespace punctual {

// How a solve ended.
enum class Termination : uint8_t {
  kOptimal,
  kWithinEpsilon,
  // With these three the answer is usable, but a better one may exist.
  kTimeLimit,
  kMemoryLimit,
  kSizeLimit,  // The problem is beyond the exact method.
  kInfeasible,
};

// What a solve would take, worked out without allocating its tables.
struct Estimate {
  // For the distributions and the tables. A solver refuses a problem at once if
  // this does not fit.
  size_t bytes = 0;
  // With every transform that the solver might come to make, and the arenas'
  // slack. Transforms are charged one by one, since most are never needed.
  size_t most_bytes = 0;
  // The (state, action) pairs in the dynamic program.
  int64_t work = 0;

  Estimate Plus(size_t more) const {
    return {bytes + more, most_bytes + more, work};
  }
};

}  // namespace punctual
