// What the problems with approximation schemes share (Sahni, "General
// Techniques for Combinatorial Approximation"; Dabney, "A PTAS for the
// Uncertain Capacity Knapsack Problem").

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/base/outcome.h"

namespace punctual::lists {

inline constexpr int kMaxElements = 100'000;

// proto/punctual/v1/schemes.proto describes the methods, and says which problem
// supports which.
enum class Method : uint8_t {
  kBest,
  kLists,
  kPrunedLists,
  kRounding,
  kIntervals,
  kSeparation,
  kPrefixSets,
  kCore,
  kSearch,
  kRule,
};

// The base class of each problem. Items and jobs are identified by index.
struct Elements {
  // Names for error messages, which use the index of an element without one.
  std::vector<std::string> names;
  Method method = Method::kBest;
  // The acceptable gap, relative to the value. It must be in [0, 1).
  double epsilon = 0;
};

// The base class of each solution. If a limit stops the solve, it holds the
// best plan so far and a bound.
struct Solution : Outcome {
  Method method = Method::kBest;
  bool rounded = false;  // Whether digits of a computed number were dropped.
  int64_t states = 0;
  // The number of states that an approximation scheme trimmed.
  int64_t thinned = 0;
};

}  // namespace punctual::lists
