// Every problem at the largest size that docs/api.md allows, and in the forms
// that take the longest to prepare.

#pragma once

#include <cstdint>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "core/base/solve_context.h"

namespace punctual::testing {

// Work is in basic blocks, each of which takes about a nanosecond.
inline constexpr int64_t kUsualTimeLimit = 60'000'000;

struct LargestProblem {
  using Solver = std::function<absl::Status(SolveContext&)>;

  std::string name;
  // Builds the problem, and returns what solves it.
  std::function<Solver()> make;
  // It is late enough for the solve to reach its main loop.
  int64_t time_limit = kUsualTimeLimit;
};

// For GoogleTest, which would list the bytes of the struct.
inline void PrintTo(const LargestProblem& problem, std::ostream* out) {
  *out << problem.name;
}

std::vector<LargestProblem> LargestProblems();

}  // namespace punctual::testing
