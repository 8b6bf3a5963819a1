// The types shared by the problems that ask for an optimal order. They are
// solved by dynamic programming over feasible sets (Lawler, "Efficient
// Implementation of Dynamic Programming Algorithms for Sequencing Problems"). A
// set is feasible if it can form one end of an order that satisfies the
// precedences.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace punctual::sets {

inline constexpr int kMaxElements = 4096;
inline constexpr int kNoElement = -1;

// The complexities are for n elements and K feasible sets.
enum class Method : uint8_t {
  kBest,
  // Beam search, repeated with a growing width until a pass drops no set.
  kBeam,
  kLayers,   // One pass over all sets: O(K n).
  kLattice,  // For sequencing: the sets are stored once for all variants.
  kRule,     // For sequencing, where it needs no search.
};

// How the order is recovered from the layers.
enum class Reconstruction : uint8_t {
  kBest,              // Pointers, until memory is short.
  kPointers,          // O(K) memory.
  kDivideAndConquer,  // Memory for a few of the widest layers.
};

struct Search {
  Method method = Method::kBest;
  // Whether to prune by bounds and dominance. The default is true, except for
  // kLayers.
  std::optional<bool> pruning = {};
  Reconstruction reconstruction = Reconstruction::kBest;
  // The search stops at this gap, relative to the value. It lies in [0, 1).
  double epsilon = 0;
  // Whether to fill Solution::table, which takes a pass over all sets.
  bool table = false;
  // Whether to run primal heuristics. Without them, every plan but a crude
  // first one comes from the dynamic program.
  bool heuristics = true;
};

// A precedence: `before` comes earlier than `after`, not necessarily next to
// it.
struct Arc {
  int before = 0;
  int after = 0;
};

// The state of a partly executed schedule. By default no job has started.
struct WorkState {
  struct Running {
    int job = 0;
    double age = 0;  // How long it has run.
  };

  double time = 0;
  std::vector<int> done = {};
  std::vector<Running> running = {};
};
using Moment = WorkState;  // An earlier name.

// The base of each problem. Elements are identified by their indexes.
struct Elements {
  // The names appear in messages, which use the index of an element that has
  // none.
  std::vector<std::string> names;
  std::vector<Arc> precedences;
  Search search;
};

}  // namespace punctual::sets
