#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace punctual {

// How a solve ended.
enum class Termination : uint8_t {
  kOptimal,
  kWithinEpsilon,
  // After any of the four limits the answer is usable, but a better one may
  // exist.
  kTimeLimit,
  kMemoryLimit,
  kSizeLimit,    // The problem is beyond the exact method.
  kMethodLimit,  // The method that was asked for proves no more.
  kInfeasible,
};

// How good a plan is.
struct Outcome {
  Termination termination = Termination::kOptimal;
  // Absent if there is no plan, or none was found before a limit.
  std::optional<double> value;
  // A proved bound: no plan has a better value. Absent if there is no plan.
  std::optional<double> bound;
};

// Converts a number of bytes that may be too large for size_t.
inline size_t ClampBytes(double bytes) {
  return static_cast<size_t>(bytes < 0x1p62 ? bytes : 0x1p62);
}

// What a solve would take, worked out without allocating its tables.
struct Estimate {
  // The bytes for the distributions and the tables. A solver refuses a problem
  // at once if they do not fit.
  size_t bytes = 0;
  // An upper limit, which adds every Fourier transform that the solver might
  // make, and the arenas' slack. Transforms are charged one by one, since most
  // are never needed.
  size_t most_bytes = 0;
  // The (state, action) pairs in the dynamic program.
  int64_t work = 0;
  // The most bytes that each thread after the first adds.
  size_t thread_bytes = 0;

  Estimate Plus(size_t more) const {
    return {bytes + more, most_bytes + more, work, thread_bytes};
  }
};

}  // namespace punctual
