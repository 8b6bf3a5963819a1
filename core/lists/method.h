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

// proto/punctual/v1/schemes.proto says what they do, and which problem has
// which.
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

// The base of each problem. Items and jobs go by their index.
struct Elements {
  // For messages, which use the index of an element that has none.
  std::vector<std::string> names;
  Method method = Method::kBest;
  // The gap that is good enough, relative to the value. From 0 to below 1.
  double epsilon = 0;
};

// The base of each solution. At a limit it has the best plan so far and a
// bound.
struct Solution : Outcome {
  Method method = Method::kBest;
  bool rounded = false;  // Whether digits of a computed number were dropped.
  int64_t states = 0;
  int64_t thinned = 0;  // The states that a scheme gave up.
};

}  // namespace punctual::lists
